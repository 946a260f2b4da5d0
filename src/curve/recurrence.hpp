#pragma once

#include <functional>
#include <iterator>
#include <map>
#include <memory>
#include <utility>
#include <vector>

namespace supertile {

/// A table by (kind, depth) in which each depth follows from the one before. Only recent rows and
/// sparse checkpoints are kept, so its memory stays small at any depth.
template <class Value>
class Recurrence {
 public:
  using Row = std::vector<Value>;
  using Step = std::function<Row(const Row& previous, int depth)>;

  Recurrence(Row atDepthZero, Step step) : step_(std::move(step)) {
    rows_.emplace(0, std::make_shared<const Row>(std::move(atDepthZero)));
  }

  std::shared_ptr<const Row> at(int depth) {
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
    }
    return row;
  }

 private:
  static constexpr int kCheckpoint = 128;
  static constexpr int kMostRecent = 256;

  Step step_;
  std::map<int, std::shared_ptr<const Row>> rows_;
  int recent_ = 0;
};

}  // namespace supertile
