#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "substitution/geometry.hpp"

namespace supertile {

/// Two tiles, and how they lie to each other.
struct TilePair {
  std::size_t first = 0;
  std::size_t second = 0;
  Transform place;  ///< From the second's own coordinates to the first's.
  Vec drift{};      ///< As in Placed.
};

/// `second` is placed in the coordinates of `first`.
inline TilePair pairOf(DirectedTile first, const Placed<double>& second) {
  return {tileOf(first), tileOf(second.kind), second.place, second.drift};
}

/// Numbers pairs, and finds them again although their maps are rounded.
class PairIndex {
 public:
  PairIndex() = default;
  /// Pairs are the same if no point within `reach` of the origin moves by more than `tolerance`.
  PairIndex(double reach, double tolerance) : reach_(reach), tolerance_(tolerance) {}

  [[nodiscard]] std::size_t size() const { return pairs_.size(); }
  [[nodiscard]] const TilePair& operator[](std::size_t number) const { return pairs_[number]; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] double distance(const Transform& a, const Transform& b) const {
    return length(a.shift - b.shift) + reach_ * length(a.axis - b.axis);
  }

  [[nodiscard]] std::optional<std::uint32_t> find(const TilePair& pair) const {
    const Cell low = cellOf(pair.place.shift - Vec{tolerance_, tolerance_});
    const Cell high = cellOf(pair.place.shift + Vec{tolerance_, tolerance_});
    for (long long x = low.x; x <= high.x; ++x) {
      for (long long y = low.y; y <= high.y; ++y) {
        for (auto [at, end] = numbers_.equal_range(hashOf(pair, {x, y})); at != end; ++at) {
          const TilePair& known = pairs_[at->second];
          if (known.first == pair.first && known.second == pair.second &&
              known.place.mirrored == pair.place.mirrored &&
              distance(known.place, pair.place) + length(known.drift - pair.drift) <= tolerance_)
            return at->second;
        }
      }
    }
    return std::nullopt;
  }

  std::uint32_t add(const TilePair& pair) {
    const auto number = static_cast<std::uint32_t>(pairs_.size());
    numbers_.emplace(hashOf(pair, cellOf(pair.place.shift)), number);
    pairs_.push_back(pair);
    return number;
  }

 private:
  using Cell = Point<long long>;

  [[nodiscard]] Cell cellOf(Vec p) const {
    return {std::llround(p.x / (8 * tolerance_)), std::llround(p.y / (8 * tolerance_))};
  }
  static std::uint64_t hashOf(const TilePair& pair, Cell cell) {
    constexpr std::uint64_t kOdd = 0x9E3779B97F4A7C15U;
    return ((pair.first * kOdd + pair.second) * kOdd + static_cast<std::uint64_t>(cell.x)) * kOdd +
           static_cast<std::uint64_t>(cell.y);
  }

  double reach_ = 1;
  double tolerance_ = 1;
  std::vector<TilePair> pairs_;
  std::unordered_multimap<std::uint64_t, std::uint32_t> numbers_;
};

}  // namespace supertile
