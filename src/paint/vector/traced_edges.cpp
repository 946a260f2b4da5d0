#include "paint/vector/traced_edges.hpp"

namespace supertile {

std::uint64_t TracedEdges::keyOf(Vec p, int right, int up) const {
  const auto cell = [&](double at, int offset) {
    return std::uint64_t{static_cast<std::uint32_t>(std::llround(at / tolerance_) + offset)};
  };
  return cell(p.x, right) << 32U | cell(p.y, up);
}

bool TracedEdges::isDrawn(Vec p) const {
  for (const int right : {0, -1, 1}) {
    for (const int up : {0, -1, 1}) {
      const auto found = drawn_.find(keyOf(p, right, up));
      if (found != drawn_.end() && length(Vec{found->second.x, found->second.y} - p) <= tolerance_)
        return true;
    }
  }
  return false;
}

std::vector<Polygon> TracedEdges::add(const std::vector<Polygon>& outlines) {
  std::vector<Polygon> strokes;
  Polygon fresh;
  for (const Polygon& outline : outlines) {
    Polygon stroke;
    Vec before = outline.front();
    const auto lift = [&](Vec p) {
      stroke.push_back(p);
      // A scrap is where the two tracings of one edge part for a moment.
      if (perimeterOf(stroke) - length(p - stroke.front()) > 2.5 * tolerance_)
        strokes.push_back(stroke);
      stroke.clear();
    };
    forEachEdge(outline, [&](Vec a, Vec b) {
      const int steps = 1 + static_cast<int>(2 * length(b - a) / tolerance_);
      for (int step = 1; step <= steps; ++step) {
        const Vec p = a + (b - a) * (1.0 * step / steps);
        if (!isDrawn(p)) {
          if (stroke.empty()) stroke.push_back(before);
          if (step == steps) stroke.push_back(p);
          fresh.push_back(p);
        } else if (!stroke.empty()) {
          lift(p);
        }
        before = p;
      }
    });
    if (!stroke.empty()) {
      stroke.pop_back();
      lift(before);
    }
  }
  for (const Vec p : fresh)
    drawn_.try_emplace(keyOf(p), Point<float>{static_cast<float>(p.x), static_cast<float>(p.y)});
  return strokes;
}

}  // namespace supertile
