#pragma once

#include <mutex>
#include <thread>

#include "curve/orders.hpp"
#include "viewer/session.hpp"

namespace supertile {

/// Runs the search for orders on another thread, and steps through what it finds.
class OrderSearch {
 public:
  void show(Session& session);

 private:
  struct Findings {
    std::vector<FoundOrder> orders;
    double share = 0;
    bool running = false;
    std::string outcome;
  };

  void start(const Scene& scene);
  void search(const std::stop_token& stop, const Scene& scene, CurveProperties wanted);

  CurveProperties wanted_{.continuous = true};
  std::optional<std::size_t> shown_;
  std::mutex mutex_;
  Findings findings_;
  std::jthread worker_;  ///< Last, so that it stops before the rest goes.
};

}  // namespace supertile
