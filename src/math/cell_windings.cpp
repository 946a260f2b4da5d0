#include "math/cell_windings.hpp"

namespace supertile {

void CellWindings::add(const Segment& edge) {
  const Vec step = edge.to - edge.from;
  if ((edge.from.x > 0) != (edge.to.x > 0)) {
    // The rows below start from another winding number.
    const double y = edge.from.y - edge.from.x * step.y / step.x;
    if (y > 0 && y < 1) pieces_.push_back({y, 1, 0, 0, step.x > 0 ? -1 : 1});
  }
  const ShareRange part = edge.partIn({{0, 0}, {1, 1}});
  if (part.empty() || step.y == 0) return;
  const Vec first = edge.at(part.first);
  const double last = edge.at(part.last).y;
  const double drift = step.x / step.y;
  pieces_.push_back({std::min(first.y, last), std::max(first.y, last), first.x - first.y * drift,
                     drift, step.y > 0 ? 1 : -1});
}

void CellWindings::findBreaks() {
  // With more pieces, their crossings are too many, and so many even rows stand in.
  constexpr std::size_t kMostExact = 16;
  breaks_ = {0, 1};
  if (pieces_.size() > kMostExact) {
    for (std::size_t row = 1; row < kMostExact; ++row)
      breaks_.push_back(static_cast<double>(row) / kMostExact);
  } else {
    for (auto a = pieces_.begin(); a != pieces_.end(); ++a) {
      breaks_.insert(breaks_.end(), {a->top, a->bottom});
      for (auto b = pieces_.begin(); b != a; ++b) {
        if (a->drift == b->drift) continue;
        const double y = (b->xAtZero - a->xAtZero) / (a->drift - b->drift);
        if (y > std::max(a->top, b->top) && y < std::min(a->bottom, b->bottom))
          breaks_.push_back(y);
      }
    }
  }
  std::sort(breaks_.begin(), breaks_.end());
}

double CellWindings::pairsAlong(double y) {
  crossings_.clear();
  for (const Piece& piece : pieces_) {
    if (piece.top < y && y <= piece.bottom)
      crossings_.emplace_back(piece.xAtZero + y * piece.drift, piece.sense);
  }
  std::sort(crossings_.begin(), crossings_.end());
  double pairs = 0;
  int winding = 0;
  for (const auto& [x, sense] : crossings_) {
    // The pairs change between an odd number and the even one above it.
    if (std::min(winding, winding + sense) % 2 != 0) pairs += sense * (1 - x);
    winding += sense;
  }
  return pairs;
}

double CellWindings::meanPairs(Vec corner, std::span<const Segment> edges) {
  // Ends that meet may differ by rounding.
  constexpr double kThinnestRow = 1e-7;
  pieces_.clear();
  for (const Segment& edge : edges) add({edge.from - corner, edge.to - corner});
  findBreaks();
  double pairs = 0;
  for (std::size_t i = 1; i < breaks_.size(); ++i) {
    const double height = breaks_[i] - breaks_[i - 1];
    if (height > kThinnestRow) pairs += height * pairsAlong(breaks_[i] - height / 2);
  }
  return pairs;
}

}  // namespace supertile
