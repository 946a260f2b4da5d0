#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "curve/relabel/relabel.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// Runs the search for orders on another thread.
class OrderSearch {
 public:
  struct Findings {
    std::vector<FoundOrder> orders;
    std::vector<std::string> descriptions;  ///< Of each.
    std::size_t count = 0;  ///< Relabelling holds back what it has found until it ends.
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
  /// The same for the search that relabels.
  void startRelabelling(const Scene& scene, const RelabelOptions& options);
  /// Does not wait for the thread to end.
  void stop() { stopping_ = true; }
  [[nodiscard]] Findings findings() const;

 private:
  /// `search` returns the sentences for `Findings::outcome`.
  void launch(const std::string& seed, std::function<std::string()> search);
  /// Returns whether to go on.
  bool report(double share, std::size_t count);
  std::size_t add(FoundOrder order, std::string description);

  mutable std::mutex mutex_;
  Findings findings_;
  std::chrono::steady_clock::time_point deadline_;
  std::atomic<bool> stopping_ = false;
  std::future<void> worker_;  ///< Last, so that it is waited for before the rest goes.
};

}  // namespace supertile
