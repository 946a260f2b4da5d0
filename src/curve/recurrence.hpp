#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <limits>
#include <map>
#include <memory>
#include <utility>
#include <vector>

namespace supertile {

/// A table by (kind, depth) in which each depth follows from the one before. Only recent rows and
/// sparse checkpoints are kept, so its memory stays small at any depth. Once a checkpoint repeats
/// the one before, deeper rows are read from that cycle. `settled(a, b)` says whether two values
/// are as good as equal.
template <class Value>
class Recurrence {
 public:
  using Row = std::vector<Value>;
  using Step = std::function<Row(const Row& previous, int depth)>;
  using Settled = bool (*)(const Value&, const Value&);

  Recurrence(Row atDepthZero, Step step, Settled settled)
      : step_(std::move(step)), settled_(settled) {
    rows_.emplace(0, std::make_shared<const Row>(std::move(atDepthZero)));
  }

  std::shared_ptr<const Row> at(int depth) {
    if (depth > cycleEnd_)
      depth = cycleEnd_ - (kCheckpoint - (depth - cycleEnd_) % kCheckpoint) % kCheckpoint;
    const auto nearest = std::prev(rows_.upper_bound(depth));
    int reached = nearest->first;
    std::shared_ptr<const Row> row = nearest->second;
    if (reached == depth) return row;
    if (++recent_ > kMostRecent) {
      std::erase_if(rows_, [](const auto& entry) { return entry.first % kCheckpoint != 0; });
      recent_ = 0;
    }
    while (reached < depth) {
      row = std::make_shared<const Row>(step_(*row, ++reached));
      if (reached % kCheckpoint == 0 || reached == depth) rows_.emplace(reached, row);
      if (reached % kCheckpoint == 0 &&
          std::equal(row->begin(), row->end(), rows_.at(reached - kCheckpoint)->begin(),
                     settled_)) {
        cycleEnd_ = reached;
        return at(depth);
      }
    }
    return row;
  }

 private:
  static constexpr int kCheckpoint = 120;  ///< A multiple of the usual periods.
  static constexpr int kMostRecent = 256;

  Step step_;
  Settled settled_;
  std::map<int, std::shared_ptr<const Row>> rows_;
  int recent_ = 0;
  int cycleEnd_ = std::numeric_limits<int>::max();
};

}  // namespace supertile
