#include "paint/fractal/grains.hpp"

#include <numbers>

#include "substitution/fractal/attractors.hpp"

namespace supertile {

double stampWidthFor(const LayerInputs& inputs, double variants) {
  // Drawing stamps costs their number times the square of their width, and placing them the pixels
  // over that square. This is about the ratio of the two prices.
  constexpr double kPrices = 12;
  const double pixels = std::max(5e5, 1.0 * inputs.path->size.width * inputs.path->size.height);
  return std::clamp(std::pow(kPrices * pixels / (inputs.traits.variety * variants), 0.25), 8.0,
                    48.0);
}

StampPlan wholeStampPlan(const LayerInputs& inputs, double overhang, int unitedWeight) {
  return {.log2Scale = inputs.path->log2Scale, .overhang = overhang, .unitedWeight = unitedWeight};
}

double finenessOf(const LayerInputs& inputs, const Supertile& supertile) {
  return std::round(
      scaleOf(supertile.place) /
      std::exp2(inputs.path->log2Scale + supertile.depth * inputs.caches->model().log2Expansion()));
}

Grains::Grains(const LayerInputs& inputs)
    : geometry_(inputs.caches->model().geometry()),
      recorded_(std::make_shared<RecordedEdges>(inputs.caches->model())) {
  // In pixels. Where the expansion is large, one more level would be far too many.
  const double widest = 0.45 * std::sqrt(std::max(1.0, geometry_.expansion / 2));
  for (std::size_t tile = 0; tile < geometry_.shapes.size(); ++tile) {
    const Shape<double>& shape = geometry_.shapes[tile];
    const Spread& spread = geometry_.attractors->spreads[tile];
    const auto [along, across] = spread.rectangle();
    const Vec centre = shape.centroid;
    const double levels = (std::log2(widest / spread.width()) - inputs.path->log2Scale) /
                          inputs.caches->model().log2Expansion();
    grains_.push_back({{centre - along - across, centre + along - across, centre + along + across,
                        centre - along + across},
                       shape.area / (4 * cross(along, across)),
                       static_cast<int>(std::floor(levels))});
  }
}

void Grains::open(EdgeBatcher& batcher, DirectedTile kind, int depth, const Transform& place,
                  const PremultipliedColor& color) const {
  const Grain& grain = grains_[tileOf(kind)];
  // In grains across. Fewer are drawn as quickly one by one, and more take too long to record.
  constexpr double kLog2Fewest = 1.3;
  constexpr double kLog2Most = 3.3;
  const double log2Grains = (depth - grain.depth) * std::log2(geometry_.expansion);
  const auto record = [&](EdgeBatcher& recorder, const Supertile& own) {
    draw(recorder, own, color);
  };
  if (log2Grains > kLog2Fewest && (log2Grains < kLog2Most || depth == grain.depth + 1) &&
      recorded_->place(batcher, forwards({kind, depth, place}), weightsOf(color, 1 << 24), record))
    return;
  if (depth > grain.depth) {
    for (const Placed<double>& child : geometry_.children[kind])
      open(batcher, child.kind, depth - 1, place * child.place, color);
    return;
  }
  batcher.setWeights(
      weightsOf(color, (place.mirrored ? -kUnitWeight : kUnitWeight) * grain.density));
  const Vec start = place(grain.corners.back());
  batcher.moveTo(start);
  for (std::size_t i = 0; i < 3; ++i) batcher.lineTo(place(grain.corners[i]));
  batcher.lineTo(start);
}

void Grains::draw(EdgeBatcher& batcher, const Supertile& supertile,
                  const PremultipliedColor& color) const {
  open(batcher, supertile.kind, supertile.depth, supertile.place, color);
}

Polygon discOf(double radius, double fineness) {
  const int corners = std::clamp(2 * static_cast<int>(4.4 * std::sqrt(radius)), 6, 48);
  const double step = 2 * std::numbers::pi / corners;
  const double reach = radius * fineness * std::sqrt(step / std::sin(step));
  Polygon disc;
  for (int corner = 0; corner < corners; ++corner)
    disc.push_back(Vec{std::cos((corner + 0.3) * step), std::sin((corner + 0.3) * step)} * reach);
  return disc;
}

void drawDisc(EdgeBatcher& batcher, Vec centre, const Polygon& disc) {
  batcher.moveTo(centre + disc.back());
  for (const Vec p : disc) batcher.lineTo(centre + p);
}

}  // namespace supertile
