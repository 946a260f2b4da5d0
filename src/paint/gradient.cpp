#include "paint/gradient.hpp"

namespace supertile {

CurveGradient::CurveGradient(const Model& model, const ProjectedPath& path) {
  const double halvings =
      std::log2(std::hypot(path.size.width, path.size.height)) - path.log2TileSize;
  // A supertile of few tiles has no room for a gradient.
  const double depth = std::max(halvings, 2.0) / model.log2Expansion();
  depth_ = static_cast<int>(depth);
  share_ = std::clamp((depth - depth_ - 0.5) * 4 + 0.5, 0.0, 1.0);
}

PremultipliedColor CurveGradient::at(const Supertile& supertile, double along, double steps) const {
  const auto color = [&](const Sweep& sweep) {
    return gradientAt(std::rint((sweep.from + sweep.extent * along) * steps) / steps);
  };
  PremultipliedColor mixed = color(supertile.sweeps[share_ < 1 ? 0 : 1]);
  if (share_ == 0 || share_ == 1) return mixed;
  const PremultipliedColor coarse = color(supertile.sweeps[1]);
  for (std::size_t i = 0; i < mixed.size(); ++i) mixed[i] += (coarse[i] - mixed[i]) * share_;
  return mixed;
}

}  // namespace supertile
