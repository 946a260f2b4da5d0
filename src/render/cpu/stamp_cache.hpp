#pragma once

#include <future>
#include <map>
#include <mutex>

#include "render/cpu/stamp.hpp"

namespace supertile {

/// The filtered stamps of one layer, which all blocks and threads share. Each is made once.
class StampCache {
 public:
  using Stamp = std::shared_future<FilteredStamp>;

  /// Calls `make` unless some thread already has, or is doing so now. It does not wait for that
  /// one, so a thread can go on to make the next stamp meanwhile.
  Stamp request(const AtlasStamp& stamp, int channels, const std::function<FilteredStamp()>& make) {
    // Only a rule with thousands of orientations in view needs more, and then some are made again.
    constexpr std::size_t kMostBytes = std::size_t{64} << 20U;
    std::unique_lock lock(mutex_);
    if (const auto found = stamps_.find(stamp.key); found != stamps_.end()) return found->second;
    std::packaged_task<FilteredStamp()> task(make);
    Stamp result = task.get_future().share();
    bytes_ += sizeof(std::int16_t) *
              static_cast<std::size_t>(channels * stamp.size.width * stamp.size.height);
    if (bytes_ <= kMostBytes) stamps_.emplace(stamp.key, result);
    lock.unlock();
    task();
    return result;
  }

 private:
  std::mutex mutex_;
  std::map<StampKey, Stamp> stamps_;
  std::size_t bytes_ = 0;
};

}  // namespace supertile
