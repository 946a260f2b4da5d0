// Chooses the size of stamps.

#include "paint/raster/stamp_key.hpp"
#include "paint/raster/stamper.hpp"

namespace supertile {
namespace {

/// Supertiles up to about 0.8 pixels across are too small for their pattern to show.
constexpr double kLog2GrainSize = -0.3;
/// About what their outlines come to in a pixel.
constexpr double kGrainEdges = 8;
/// Those of one grain with no outline. They do not cancel, so it matters how small the grains are.
constexpr double kFractalGrainEdges = 25;

// Nanoseconds on llvmpipe, from which the size of stamps is chosen. The native renderer's are in
// much the same proportion.
constexpr double kEdgeCost = 30;
constexpr double kAtlasPixelCost = 300;  ///< For each channel but alpha, which is mostly flat.
constexpr double kUseBorderCost = 60;    ///< For each pixel along a side.
constexpr double kUseSetUpCost = 400;
constexpr double kNegligibleCost = 1e6;

/// In pixels. A stamp of one channel takes the same room at twice the width.
double widestStamp(int channels) { return channels == 4 ? kWidestStamp : 2 * kWidestStamp; }

/// What decides the size of stamps.
struct StampWork {
  double variety = 1;
  double edges = 0;   ///< In each pixel of a stamp.
  double pixels = 0;  ///< Of the picture.
  double margin = 0;  ///< Pixels that a stamp is wider than its supertile.
  /// The factor on the cost of uses. It is above 1 where borders between stamps cost accuracy too.
  double borders = 1;
  double widest = kWidestStamp;  ///< In pixels.
  /// A cost that is not worth lowering. Smaller stamps leave more of a fill to exact edges.
  double negligible = 0;
  int channels = 1;
  int fineness = 8;
};

/// The depth, from `depth` on, whose stamps cost least, and that cost. Larger ones cost more to
/// draw, and smaller ones more to place. If none fits, it is the depth before at an infinite cost.
std::pair<int, double> cheapestDepth(const Model& model, const ProjectedPath& path, int depth,
                                     const StampWork& work) {
  const double step = model.log2Expansion();
  std::pair best{depth - 1, std::numeric_limits<double>::infinity()};
  for (;; ++depth) {
    const double width =
        model.largestDiameter() * std::exp2(path.log2Scale + depth * step) + work.margin;
    if (width > work.widest || best.second < work.negligible) return best;
    const double size = std::exp2(path.log2TileSize + depth * step);
    // Only what a thin tile reaches of its slot is filtered.
    const double breadth = std::min(width, 2 * size + work.margin);
    const double filtered = std::min(work.channels, 3) * (width + 3) * (breadth + 3) *
                            work.fineness * work.fineness / 64;
    const double cost =
        work.variety * (kEdgeCost * size * size * work.edges + kAtlasPixelCost * filtered) +
        work.borders * work.pixels * (kUseBorderCost / size + kUseSetUpCost / (size * size));
    if (cost < best.second) best = {depth, cost};
  }
}

/// StampPlan::detail. Most patterns are within 1/255 or so of flat by 1,000 tiles a pixel, but that
/// of a `tangled` curve fades slowly. Rules with many different stamps stop sooner, to bound the
/// cost. Tangled ones stop sooner still, since their stamps are mostly rim once they are small.
double detailOf(const ProjectedPath& path, double variety, bool tangled) {
  // In tiles a pixel, where it is gone.
  constexpr double kLeastDensity = 16;
  const double density = tangled ? std::min(26'000 / std::pow(variety, 1.5), 4096.0)
                                 : std::min(60'000 / variety, 1024.0);
  // The doublings of density over which it fades.
  const double fade = tangled ? 1.9 : 1.3;
  return std::clamp((std::log2(std::max(density, kLeastDensity)) + 2 * path.log2TileSize) / fade,
                    0.0, 1.0);
}

StampPlan planWithDetail(const Model& model, const ProjectedPath& path, double variety,
                         int channels, double detail) {
  // With several channels, or stamps that are quick to draw, the walk is what is worth sparing.
  constexpr double kPlainUses = 1.4;
  constexpr double kDearUses = 3;
  constexpr double kDearColoredUses = 6;
  const double step = model.log2Expansion();
  const auto depthAt = [&](double log2Size) {
    return std::max(0, static_cast<int>(std::floor((log2Size - path.log2TileSize) / step)));
  };
  StampPlan plan;
  plan.log2Scale = path.log2Scale;
  plan.widest = widestStamp(channels);
  plan.grainDepth = depthAt(kLog2GrainSize);
  plan.detail = detail;
  const double grainsInPixel = std::exp2(-2 * (path.log2TileSize + plan.grainDepth * step));
  const double grainEdges = model.hasFractals() ? kFractalGrainEdges * grainsInPixel : kGrainEdges;
  const double density = plan.detail > 0 ? std::exp2(-2 * path.log2TileSize) : grainEdges;
  const double pixels = static_cast<double>(path.size.width) * path.size.height;
  const double borders = channels == 4                      ? kDearColoredUses
                         : channels > 1 || plan.detail == 0 ? kDearUses
                                                            : kPlainUses;
  const StampWork work{.variety = variety,
                       .edges = density,
                       .pixels = pixels,
                       .borders = borders,
                       .widest = plan.widest,
                       .negligible = kNegligibleCost,
                       .channels = channels};
  plan.depth = cheapestDepth(model, path, plan.grainDepth + 1, work).first;
  return plan;
}

}  // namespace

StampPlan planStamps(const Model& model, const ProjectedPath& path, double variety) {
  return planStamps(model, path, variety, 1);
}

StampPlan planStamps(const Model& model, const ProjectedPath& path, double variety, int channels) {
  return planWithDetail(model, path, variety, channels, detailOf(path, variety, false));
}

StampPlan planParityStamps(const Model& model, const ProjectedPath& path, double variety,
                           bool jumps, bool chords) {
  // Pixels on a jump between stamps lose their contrast. With this many tiles across a stamp, they
  // are few enough or, where tiles are smaller, have little to lose. So do those on chords.
  const double tilesAcross = chords ? 200 : 80;
  // In pixels and square pixels: one such stamp, and all of them.
  constexpr double kWidest = 170;
  constexpr double kMostAtlasPixels = 7e5;
  // Even a small picture gets large stamps.
  ProjectedPath large{{}, {1920, 1080}, path.log2Scale, path.log2TileSize};
  if (path.size.height > large.size.height) large.size = path.size;
  const double detail = detailOf(path, variety, jumps && model.hasFractals());
  StampPlan plan = planWithDetail(model, large, variety, 2, detail);
  plan.chords = chords;
  // Tiles of under two cells leave many cells on the borders of small buffers.
  plan.wideUncrossing = (jumps && chords) || path.log2TileSize + std::log2(plan.fineness) < 1;
  plan.overhang = 0;
  plan.parity = true;
  plan.widest = std::clamp(std::sqrt(kMostAtlasPixels / variety), plan.widest, kWidest);
  const double step = model.log2Expansion();
  const auto widthAt = [&](int depth) {
    return model.largestDiameter() * std::exp2(path.log2Scale + depth * step);
  };
  if (plan.detail == 0) plan.fineness = 4;
  while ((plan.detail == 0 || (jumps && plan.depth * step < std::log2(tilesAcross))) &&
         variety * std::pow(widthAt(plan.depth + 1), 2) <
             kMostAtlasPixels / (plan.detail == 0 ? 8 : 1) &&
         widthAt(plan.depth + 1) < plan.widest)
    ++plan.depth;
  return plan;
}

std::optional<StampPlan> planLineStamps(const Model& model, const ProjectedPath& path,
                                        double variety, double width) {
  constexpr double kBorders = 8;
  // Two sides, and a round join on the fine grid.
  constexpr double kEdgesOfAPoint = 5;
  // In tiles. The joins of a wider line cost by their length.
  constexpr double kWidestShortJoin = 3;
  // Lines of neighbouring stamps are added, not united, so even a small picture gets large stamps.
  constexpr double kLeastPixels = 2e6;
  constexpr double kLog2LeastSize = 2.5;
  constexpr double kMostCost = 1.2e9;
  // In pixels. The stripes of a thinner line on smaller tiles are too fine for 8 cells to a pixel.
  constexpr double kThinLine = 0.4;
  constexpr double kSmallTile = 0.7;
  // In tiles. A wider one leaves no stripes.
  constexpr double kStripedLine = 0.85;
  // So few are those of a lattice. Its stripes run along rows of pixels, which all err alike.
  constexpr double kFewStamps = 4;
  const double tileSize = std::exp2(path.log2TileSize);
  // In pixels and tiles. The runs of fractal tiles overlap so much that their last gaps count too.
  constexpr double kSmallFractalTile = 0.22;
  constexpr double kGappedLine = 1.3;
  const bool fine =
      (width < std::min(kThinLine, kStripedLine * tileSize) && tileSize < kSmallTile) ||
      (width < kGappedLine * tileSize && tileSize < kSmallFractalTile && model.hasFractals()) ||
      (width < tileSize && variety <= kFewStamps && !model.hasFractals());
  const StampWork work{
      .variety = variety,
      .edges = kEdgesOfAPoint * std::max(1.0, width / tileSize / kWidestShortJoin) *
               std::exp2(-2 * path.log2TileSize),
      .pixels = std::max(kLeastPixels, static_cast<double>(path.size.width) * path.size.height),
      .margin = width,
      .borders = kBorders,
      .widest = widestStamp(1) * (fine ? 0.75 : 1),
      .fineness = fine ? 16 : 8};
  const auto least =
      static_cast<int>(std::ceil((kLog2LeastSize - path.log2TileSize) / model.log2Expansion()));
  const auto [depth, cost] = cheapestDepth(model, path, std::max(1, least), work);
  if (cost > kMostCost * work.pixels / kLeastPixels) return std::nullopt;
  return StampPlan{.depth = depth,
                   .fineness = work.fineness,
                   .log2Scale = path.log2Scale,
                   .overhang = width / 2,
                   .widest = work.widest};
}

}  // namespace supertile
