#include "math/paths/point_grid.hpp"

namespace supertile {

PointGrid::PointGrid(const Polygon& points)
    : points_(points), members_(points.size()), left_(points.size()) {
  const Box bounds = boundsOf(points);
  if (const Vec size = bounds.size(); size.x + size.y > 0) {
    // About two points to a cell, also where they all lie along one line.
    const double cells = static_cast<double>(points.size()) / 2;
    origin_ = bounds.low;
    side_ = std::max(std::sqrt(size.x * size.y / cells), std::max(size.x, size.y) / cells);
    extent_ = {1 + static_cast<int>(size.x / side_), 1 + static_cast<int>(size.y / side_)};
  }
  cells_.resize(numberOf({0, extent_.y}));
  for (const Vec p : points) ++cells_[numberOf(cellOf(p))].count;
  std::uint32_t first = 0;
  for (Cell& cell : cells_) {
    const std::uint32_t count = cell.count;
    cell = {first, 0};
    first += count;
  }
  for (std::uint32_t index = 0; index < points.size(); ++index) {
    Cell& cell = cells_[numberOf(cellOf(points[index]))];
    members_[cell.first + cell.count++] = index;
  }
}

Point<int> PointGrid::cellOf(Vec p) const {
  const Vec at = (p - origin_) / side_;
  return {static_cast<int>(std::clamp<double>(at.x, 0, extent_.x - 1)),
          static_cast<int>(std::clamp<double>(at.y, 0, extent_.y - 1))};
}

std::optional<std::size_t> PointGrid::nearest(Vec p) const {
  if (left_ == 0) return std::nullopt;
  std::optional<std::size_t> best;
  double least = std::numeric_limits<double>::infinity();
  const auto consider = [&](std::size_t index) {
    const double distance = length(points_[index] - p);
    if (distance < least) best = index;
    least = std::min(least, distance);
  };
  const Point<int> middle = cellOf(p);
  // All of a square ring of cells is at least one cell less than its radius away.
  for (int ring = 0; (ring - 1) * side_ < least && ring < std::max(extent_.x, extent_.y); ++ring) {
    for (int y = std::max(0, middle.y - ring); y <= std::min(extent_.y - 1, middle.y + ring); ++y) {
      const int step = std::abs(y - middle.y) == ring ? 1 : 2 * ring;
      for (int x = middle.x - ring; x <= middle.x + ring; x += step) {
        if (x >= 0 && x < extent_.x) forEachIn({x, y}, consider);
      }
    }
  }
  return best;
}

void PointGrid::remove(std::size_t index) {
  Cell& cell = cells_[numberOf(cellOf(points_[index]))];
  auto* const first = members_.data() + cell.first;
  *std::find(first, first + cell.count, index) = first[cell.count - 1];
  --cell.count;
  --left_;
}

}  // namespace supertile
