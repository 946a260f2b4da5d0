#include "math/contours.hpp"

namespace supertile {
namespace {

using Node = Point<int>;

class ContourTracer {
 public:
  ContourTracer(std::span<const float> values, int columns, float level)
      : values_(values),
        columns_(columns),
        rows_(static_cast<int>(values.size()) / columns),
        level_(level),
        traced_(values.size()) {}

  Region run() {
    Region region;
    for (int y = 0; y < rows_; ++y) {
      bool before = false;
      for (int x = 0; x < columns_; ++x) {
        const bool inside = values_[indexOf({x, y})] > level_;
        if (inside && !before && !traced_[indexOf({x, y})]) region.push_back(traceFrom({x, y}));
        before = inside;
      }
    }
    return region;
  }

 private:
  [[nodiscard]] std::size_t indexOf(Node p) const {
    return static_cast<std::size_t>(std::ptrdiff_t{p.y} * columns_ + p.x);
  }

  /// How far above the level. Just outside the grid, so far below that outlines keep to its border.
  [[nodiscard]] double excess(Node p) const {
    if (p.x < 0 || p.y < 0 || p.x >= columns_ || p.y >= rows_) return -1e30;
    return values_[indexOf(p)] - level_;
  }

  /// Goes from side to side of the squares, each from a node inside to one that lies `out` of it.
  Polygon traceFrom(Node start) {
    constexpr Node kLeft{-1, 0};
    Polygon path;
    Node at = start;
    Node out = kLeft;
    do {
      if (out == kLeft) traced_[indexOf(at)] = true;
      const double share = excess(at) / (excess(at) - excess(at + out));
      path.push_back({at.x + out.x * share, at.y + out.y * share});
      const Node ahead{-out.y, out.x};
      const double straight = excess(at + ahead);
      const double across = excess(at + ahead + out);
      // At a saddle, the middle of the square decides.
      if (across > 0 && (straight > 0 || excess(at) + excess(at + out) + straight + across > 0)) {
        at = at + ahead + out;
        out = -ahead;
      } else if (straight > 0) {
        at = at + ahead;
      } else {
        out = ahead;
      }
    } while (at != start || out != kLeft);
    return path;
  }

  std::span<const float> values_;
  int columns_;
  int rows_;
  float level_;
  std::vector<bool> traced_;  ///< Whether the side on a node's left has been crossed.
};

}  // namespace

Region contoursAbove(std::span<const float> values, int columns, float level) {
  return ContourTracer(values, columns, level).run();
}

Polygon simplified(const Polygon& path, double tolerance) {
  // Douglas and Peucker's method, from stretches short enough that its worst case does not matter.
  constexpr std::size_t kLongestStretch = 256;
  const std::size_t stretch = std::clamp<std::size_t>(path.size() / 4, 1, kLongestStretch);
  Polygon kept;
  std::vector<std::size_t> ends;
  for (std::size_t from = 0; from < path.size();) {
    if (ends.empty()) ends.push_back(std::min(from + stretch, path.size()));
    const Vec to = path[ends.back() % path.size()];
    std::size_t farthest = from;
    double most = tolerance * tolerance;
    for (std::size_t i = from + 1; i < ends.back(); ++i) {
      const Vec away = nearestOnSegment(path[i], path[from], to) - path[i];
      if (dot(away, away) <= most) continue;
      most = dot(away, away);
      farthest = i;
    }
    if (farthest != from) {
      ends.push_back(farthest);
      continue;
    }
    kept.push_back(path[from]);
    from = ends.back();
    ends.pop_back();
  }
  return kept;
}

}  // namespace supertile
