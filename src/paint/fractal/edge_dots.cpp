#include "paint/fractal/edge_dots.hpp"

#include "curve/fractal_shapes.hpp"
#include "paint/fractal/grains.hpp"

namespace supertile {

EdgeDotDrawer::EdgeDotDrawer(const LayerInputs& inputs, double width, int weight)
    : inputs_(inputs),
      model_(inputs.caches->model()),
      table_(model_.fractals().boundaries()),
      width_(width),
      weight_(weight) {}

void EdgeDotDrawer::drawWhole(EdgeBatcher& batcher, const Supertile& piece, std::size_t variant) {
  const double fineness = finenessOf(inputs_, piece);
  // The discs of descendants this wide leave scallops of under a tenth of a pixel.
  const double widest = 0.9 * std::sqrt(width_) * fineness;
  batcher.setWeights({weight_});
  dot(batcher, {piece.kind, piece.place}, static_cast<EdgeState>(variant),
      discOf(width_ / 2, fineness), widest / scaleOf(piece.place));
}

void EdgeDotDrawer::dot(EdgeBatcher& batcher, const Placed<double>& piece, EdgeState state,
                        const Polygon& disc, double widest) const {
  if (model_.diameter(piece.kind) <= widest)
    return drawDisc(batcher, piece.place(table_.pointOf(state)), disc);
  const std::vector<Placed<double>>& children =
      model_.geometry().children[directedTile(tileOf(piece.kind))];
  for (std::size_t i = 0; i < children.size(); ++i) {
    if (const EdgeState next = table_.next(state, i); next != BoundaryTable::kInside)
      dot(batcher, {children[i].kind, piece.place * children[i].place}, next, disc,
          widest * model_.geometry().expansion);
  }
}

}  // namespace supertile
