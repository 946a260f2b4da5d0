#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "curve/search/orders.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// Runs the search for orders on another thread, and steps through what it finds.
class OrderSearch {
 public:
  OrderSearch() = default;
  OrderSearch(const OrderSearch&) = delete;
  OrderSearch& operator=(const OrderSearch&) = delete;
  ~OrderSearch() { stopping_ = true; }

  void show(Session& session);

 private:
  struct Findings {
    std::vector<FoundOrder> orders;
    double share = 0;
    bool running = false;
    std::string outcome;
  };

  void start(const Scene& scene);
  void search(const Scene& scene, CurveProperties wanted);

  CurveProperties wanted_{.continuous = true};
  std::optional<std::size_t> shown_;
  std::mutex mutex_;
  Findings findings_;
  std::atomic<bool> stopping_ = false;
  std::future<void> worker_;  ///< Last, so that it is waited for before the rest goes.
};

}  // namespace supertile
