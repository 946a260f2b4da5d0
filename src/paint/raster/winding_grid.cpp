#include "paint/raster/winding_grid.hpp"

#include <numeric>

namespace supertile {
namespace {

/// The first whole number from `value` on, but from 0 to `most`.
std::size_t wholeFrom(double value, std::size_t most) {
  return static_cast<std::size_t>(std::clamp(std::ceil(value), 0.0, static_cast<double>(most)));
}

}  // namespace

WindingGrid::WindingGrid(const Box& box, Vec origin, double spacing)
    : corner_(origin + Vec{std::floor((box.low.x - origin.x) / spacing),
                           std::floor((box.low.y - origin.y) / spacing)} *
                           spacing),
      spacing_(spacing),
      columns_(static_cast<std::size_t>((box.high.x - corner_.x) / spacing) + 1),
      rows_(static_cast<std::size_t>((box.high.y - corner_.y) / spacing) + 1),
      windings_(columns_ * rows_) {}

void WindingGrid::lineTo(Vec p) {
  const Vec to = (p - corner_) / spacing_;
  const Vec from = first_ ? at_ : *(first_ = to);
  at_ = to;
  const double drift = (to.x - from.x) / (to.y - from.y);
  const std::size_t end = wholeFrom(std::max(from.y, to.y), rows_);
  for (std::size_t row = wholeFrom(std::min(from.y, to.y), rows_); row < end; ++row) {
    const std::size_t column =
        wholeFrom(from.x + (static_cast<double>(row) - from.y) * drift, columns_);
    if (column < columns_) windings_[row * columns_ + column] += to.y < from.y ? 1 : -1;
  }
}

void WindingGrid::finish() {
  if (first_) lineTo(corner_ + *first_ * spacing_);
  for (std::size_t row = 0; row < rows_; ++row) {
    int* cells = &windings_[row * columns_];
    std::partial_sum(cells, cells + columns_, cells);
  }
}

int WindingGrid::near(Vec p) const {
  const Vec steps = (p - corner_) / spacing_;
  return windings_[wholeFrom(steps.y - 0.5, rows_ - 1) * columns_ +
                   wholeFrom(steps.x - 0.5, columns_ - 1)];
}

}  // namespace supertile
