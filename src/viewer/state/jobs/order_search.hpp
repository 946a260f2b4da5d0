#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "curve/search/orders.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// Runs the search for orders on another thread.
class OrderSearch {
 public:
  struct Findings {
    std::vector<FoundOrder> orders;
    double share = 0;
    bool running = false;
    std::string outcome;  ///< A sentence, once it has ended.
  };

  OrderSearch() = default;
  OrderSearch(const OrderSearch&) = delete;
  OrderSearch& operator=(const OrderSearch&) = delete;
  ~OrderSearch() { stop(); }

  /// Ends any earlier search, and forgets what it found.
  void start(const Scene& scene, CurveProperties wanted);
  /// Does not wait for the thread to end.
  void stop() { stopping_ = true; }
  [[nodiscard]] Findings findings() const;

 private:
  void search(const Scene& scene, CurveProperties wanted);

  mutable std::mutex mutex_;
  Findings findings_;
  std::atomic<bool> stopping_ = false;
  std::future<void> worker_;  ///< Last, so that it is waited for before the rest goes.
};

}  // namespace supertile
