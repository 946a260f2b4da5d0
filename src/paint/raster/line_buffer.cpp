#include "paint/raster/line_buffer.hpp"

namespace supertile {

void CellSink::addLine(const SharedLine& line, const PlacedEdges& placed) {
  addPlaced(line->outline(), placed);
}

SharedLine LineBuffer::through(const Polygon& points, Pen pen) {
  if (!RoundJoins::hasMiddle(points, pen.scale)) return nullptr;
  return std::make_shared<const LineBuffer>(points, std::move(pen));
}

LineBuffer::LineBuffer(Polygon points, Pen pen) : points_(std::move(points)), pen_(std::move(pen)) {
  // Two sides, and most often a corner or two.
  constexpr std::size_t kEdgesOfAJoin = 3;
  // In radii. No corner stands further off than that of a right angle, but for inner ones, which
  // lie beside a step.
  constexpr double kFurthestCorner = 1.42;
  const double radius = pen_.joins.radius() / pen_.scale;
  extent_.size = kEdgesOfAJoin * points_.size();
  extent_.bounds = boundsOf(points_).grown(kFurthestCorner * radius);
  extent_.origin = extent_.bounds.middle();
  extent_.longestEdge = pen_.longest;
}

const SharedEdges& LineBuffer::outline() const {
  std::call_once(outlined_, [&] {
    const Polygon inCells = pen_.joins.middleOf(transformed(points_, {{pen_.scale, 0}}));
    Region region{transformed(inCells, {{1 / pen_.scale, 0}})};
    if (pen_.reshape) pen_.reshape(region);
    EdgeBufferBuilder builder(extent_.bounds, pen_.longest);
    for (const Polygon& ring : region) builder.polygon(ring);
    outline_ = builder.finish();
  });
  return outline_;
}

const SharedEdges& LineBuffer::joinedBy(SharedEdges (*join)(const LineBuffer&)) const {
  std::call_once(joined_, [&] { joins_ = join(*this); });
  return joins_;
}

}  // namespace supertile
