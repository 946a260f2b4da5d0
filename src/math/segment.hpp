#pragma once

#include "math/point.hpp"

namespace supertile {

/// A part of a segment, in shares of the way from its start to its end.
struct ShareRange {
  double first = 0;
  double last = 1;

  [[nodiscard]] bool empty() const { return !(first < last); }

  /// Keeps the part where a value lies from `low` to `high`. It is linear, and has the first two
  /// arguments at the segment's ends.
  void keepWhere(double atStart, double atEnd, double low, double high) {
    if (atStart == atEnd) {
      if (atStart < low || atStart > high) last = first;
      return;
    }
    const double perUnit = 1 / (atEnd - atStart);
    const double atLow = (low - atStart) * perUnit;
    const double atHigh = (high - atStart) * perUnit;
    first = std::max(first, std::min(atLow, atHigh));
    last = std::min(last, std::max(atLow, atHigh));
  }
};

struct Segment {
  Vec from;
  Vec to;

  [[nodiscard]] Vec at(double share) const { return from + (to - from) * share; }

  [[nodiscard]] Box bounds() const {
    return {{std::min(from.x, to.x), std::min(from.y, to.y)},
            {std::max(from.x, to.x), std::max(from.y, to.y)}};
  }

  [[nodiscard]] ShareRange partIn(const Box& box) const {
    ShareRange part;
    part.keepWhere(from.x, to.x, box.low.x, box.high.x);
    part.keepWhere(from.y, to.y, box.low.y, box.high.y);
    return part;
  }
};

}  // namespace supertile
