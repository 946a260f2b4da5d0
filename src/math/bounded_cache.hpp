#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <utility>

#include "math/real.hpp"

namespace supertile {

/// Remembers values made of Reals, and forgets them all when they would pass its budget. Values
/// that are in use stay valid.
template <class Key, class Value>
class BoundedCache {
 public:
  /// Room for the whole of any ordinary rule, yet a dozen caches stay far below the memory limit.
  static constexpr std::size_t kBudgetBytes = std::size_t{6} << 20U;

  /// The value for `key`, from `make()` if it is not there. It holds `reals` numbers of `bits`.
  template <class Make>
  std::shared_ptr<const Value> at(const Key& key, std::size_t reals, Bits bits, Make make) {
    if (const auto found = values_.find(key); found != values_.end()) return found->second;
    auto value = std::make_shared<const Value>(make());
    constexpr std::size_t kOverhead = 96;  // A Real's header, and its share of the entry's.
    const std::size_t bytes = reals * (static_cast<std::size_t>(bits) / 8 + kOverhead);
    if (bytes_ + bytes > kBudgetBytes && values_.size() >= kLeastEntries) clear();
    bytes_ += bytes;
    values_.emplace(key, value);
    return value;
  }

  /// Null if it is not there.
  [[nodiscard]] std::shared_ptr<const Value> find(const Key& key) const {
    const auto found = values_.find(key);
    return found == values_.end() ? nullptr : found->second;
  }

  void clear() {
    values_.clear();
    bytes_ = 0;
  }

 private:
  /// The longest numbers take the longest to work out again, so a few are always kept.
  static constexpr std::size_t kLeastEntries = 16;

  std::map<Key, std::shared_ptr<const Value>> values_;
  std::size_t bytes_ = 0;
};

}  // namespace supertile
