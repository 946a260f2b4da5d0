#include "paint/raster/stamper.hpp"

#include <numbers>
#include <set>

#include "walk/walk.hpp"

namespace supertile {
namespace {

constexpr double kQuarter = std::numbers::pi / 2;
/// Supertiles whose angles round alike share a stamp: a 512th of a degree moves no pixel of one.
constexpr long kAnglesPerQuarter = 46'080;
/// In pixels. A stamp this wide, in four channels, fits the least storage that OpenGL 4.3 promises.
constexpr double kWidestStamp = 56;
/// The least buffer texture that OpenGL promises.
constexpr int kMostReaches = 65'536;
/// Uses that wait for their atlas: about 20 MB.
constexpr std::size_t kMostWaiting = 200'000;
/// In cells. Taller stacks of stamps give the filter too few threads across.
constexpr int kTallestStack = 2048;
/// In cells, round a stamp and its pixel of border: room for the filter's last texel.
constexpr int kSlotPadding = 6;

/// Supertiles up to about 0.8 pixels across are too small for their pattern to show.
constexpr double kLog2GrainSize = -0.3;
/// About what their outlines come to in a pixel.
constexpr double kGrainEdges = 8;
// In tiles a pixel. Past the first, the true picture is within 1/255 or so of flat. Rules with many
// different stamps stop sooner, at the budget divided by their number, but not before the last.
constexpr double kFlatDensity = 1024;
constexpr double kDensityBudget = 60'000;
constexpr double kLeastFlatDensity = 16;
/// The doublings of density over which the pattern fades out.
constexpr double kDetailFade = 1.3;

// Nanoseconds on llvmpipe, from which the size of stamps is chosen. The native renderer's are in
// much the same proportion.
constexpr double kEdgeCost = 30;
constexpr double kAtlasPixelCost = 900;
constexpr double kUseBorderCost = 60;  ///< For each pixel along a side.
constexpr double kUseSetUpCost = 400;

/// The stamp's key, and the quarter turns from the stamp to the supertile.
std::pair<Stamper::Key, int> classify(DirectedTile kind, int depth, const Transform& place) {
  const double quarters = std::atan2(place.axis.y, place.axis.x) / kQuarter + 4;
  const long angle = std::lround(quarters * kAnglesPerQuarter);
  return {{kind, depth, place.mirrored, angle % kAnglesPerQuarter},
          static_cast<int>(angle / kAnglesPerQuarter % 4)};
}

int roundedUp(int value, int multiple) { return (value + multiple - 1) / multiple * multiple; }

/// The room for a stamp that is `pixels` across.
Size slotFor(Vec pixels, int fineness) {
  const auto side = [&](double extent) {
    return roundedUp(static_cast<int>((extent + 2) * fineness) + kSlotPadding, 4);
  };
  return {side(pixels.x), side(pixels.y)};
}

/// Appends the reach of a convex hull and a margin round it along `rows` rows from `top`.
void addReaches(std::vector<Reach>& reaches, const Polygon& hull, double margin, int fineness,
                int top, int rows) {
  for (int row = top; row < top + rows; ++row) {
    // What is read from a row on covers a pixel, and one more cell through interpolation.
    const double low = row - margin;
    const double high = row + fineness + 1 + margin;
    Box reached;
    forEachEdge(hull, [&](Vec a, Vec b) {
      if (std::max(a.y, b.y) < low || std::min(a.y, b.y) > high) return;
      for (const Vec end : {a, b}) {
        const double y = std::clamp(end.y, low, high);
        reached.add(y == end.y ? end : a + (b - a) * ((y - a.y) / (b.y - a.y)));
      }
    });
    reaches.push_back(reached.size().x < 0
                          ? Reach{-1000, -1000}
                          : Reach{static_cast<int>(reached.low.x - margin) - fineness,
                                  static_cast<int>(reached.high.x + margin)});
  }
}

/// The same along the rows of a slot and then along its columns.
void addReaches(std::vector<Reach>& reaches, const Polygon& hull, double margin, int fineness,
                Point<int> corner, Size slot) {
  const Transform swapAxes{{0, 1}, {}, true};
  addReaches(reaches, hull, margin, fineness, corner.y, slot.height);
  addReaches(reaches, transformed(hull, swapAxes), margin, fineness, corner.x, slot.width);
}

/// What decides the size of stamps.
struct StampWork {
  double variety = 1;
  double edges = 0;   ///< In each pixel of a stamp.
  double pixels = 0;  ///< Of the picture.
  double margin = 0;  ///< Pixels that a stamp is wider than its supertile.
  /// The factor on the cost of uses. It is above 1 where borders between stamps cost accuracy too.
  double borders = 1;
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
    if (width > kWidestStamp) return best;
    const double size = std::exp2(path.log2TileSize + depth * step);
    const double cost =
        work.variety *
            (kEdgeCost * size * size * work.edges + kAtlasPixelCost * (width + 3) * (width + 3)) +
        work.borders * work.pixels * (kUseBorderCost / size + kUseSetUpCost / (size * size));
    if (cost < best.second) best = {depth, cost};
  }
}

}  // namespace

std::uint32_t tintOf(const PremultipliedColor& color) {
  std::uint32_t tint = 0;
  const Weights bytes = weightsOf(color, 255);
  for (std::size_t i = 0; i < bytes.size(); ++i)
    tint |= static_cast<std::uint32_t>(bytes[i]) << (8 * i);
  return tint;
}

double stampVariety(const Model& model, std::size_t seed) {
  // A view is about 2^7 stamps across. Beyond this many, stamps are at their smallest anyway.
  constexpr double kHalvingsInView = 7;
  constexpr std::size_t kMostCounted = 2000;
  std::vector<Placed<double>> generation = model.geometry().seeds[seed];
  for (int level = 0;
       level * model.log2Expansion() < kHalvingsInView && generation.size() < kMostCounted;
       ++level) {
    std::set<Stamper::Key> seen;
    std::vector<Placed<double>> next;
    for (const Placed<double>& parent : generation) {
      for (const Placed<double>& child : model.geometry().children[parent.kind]) {
        const Transform place = parent.place * child.place;
        if (seen.insert(classify(child.kind, 0, place).first).second)
          next.push_back({child.kind, place});
      }
    }
    generation = std::move(next);
  }
  return static_cast<double>(generation.size());
}

StampPlan planStamps(const Model& model, const ProjectedPath& path, double variety) {
  return planStamps(model, path, variety, 1);
}

StampPlan planStamps(const Model& model, const ProjectedPath& path, double variety, int channels) {
  // With several channels, or stamps that are quick to draw, the walk is what is worth sparing.
  constexpr double kDearUses = 3;
  constexpr double kDearColoredUses = 10;
  const double step = model.log2Expansion();
  const auto depthAt = [&](double log2Size) {
    return std::max(0, static_cast<int>(std::floor((log2Size - path.log2TileSize) / step)));
  };
  StampPlan plan;
  plan.log2Scale = path.log2Scale;
  plan.grainDepth = depthAt(kLog2GrainSize);
  const double densest = std::clamp(kDensityBudget / variety, kLeastFlatDensity, kFlatDensity);
  plan.detail = std::clamp((std::log2(densest) + 2 * path.log2TileSize) / kDetailFade, 0.0, 1.0);
  const double density = plan.detail > 0 ? std::exp2(-2 * path.log2TileSize) : kGrainEdges;
  const double pixels = static_cast<double>(path.size.width) * path.size.height;
  plan.depth = cheapestDepth(model, path, plan.grainDepth + 1,
                             {variety, density, pixels, 0,
                              channels == 4                      ? kDearColoredUses
                              : channels > 1 || plan.detail == 0 ? kDearUses
                                                                 : 1})
                   .first;
  return plan;
}

StampPlan planParityStamps(const Model& model, const ProjectedPath& path, double variety,
                           bool jumps) {
  // Pixels on a jump between stamps lose their contrast. With this many tiles across a stamp, they
  // are few enough or, where tiles are smaller, have little to lose.
  constexpr double kTilesAcross = 80;
  // In pixels and square pixels: one such stamp, and all of them.
  constexpr double kWidest = 170;
  constexpr double kLargestAtlas = 7e5;
  // Even a small picture gets large stamps.
  ProjectedPath large{{}, {1920, 1080}, path.log2Scale, path.log2TileSize};
  if (path.size.height > large.size.height) large.size = path.size;
  StampPlan plan = planStamps(model, large, variety, 2);
  plan.overhang = 0;
  plan.parity = true;
  plan.widest = std::clamp(std::sqrt(kLargestAtlas / variety), kWidestStamp, kWidest);
  const double step = model.log2Expansion();
  const auto widthAt = [&](int depth) {
    return model.largestDiameter() * std::exp2(path.log2Scale + depth * step);
  };
  if (plan.detail == 0) plan.fineness = 4;
  while ((plan.detail == 0 || (jumps && plan.depth * step < std::log2(kTilesAcross))) &&
         variety * std::pow(widthAt(plan.depth + 1), 2) <
             kLargestAtlas / (plan.detail == 0 ? 8 : 1) &&
         widthAt(plan.depth + 1) < plan.widest)
    ++plan.depth;
  return plan;
}

std::optional<StampPlan> planLineStamps(const Model& model, const ProjectedPath& path,
                                        double variety, double width) {
  constexpr double kBorders = 8;
  // Two sides, and a round join on the fine grid.
  constexpr double kEdgesOfAPoint = 5;
  // Lines of neighbouring stamps are added, not united, so even a small picture gets large stamps.
  constexpr double kLeastPixels = 2e6;
  constexpr double kLog2LeastSize = 2.5;
  constexpr double kMostCost = 1.2e9;
  const StampWork work{
      variety, kEdgesOfAPoint * std::exp2(-2 * path.log2TileSize),
      std::max(kLeastPixels, static_cast<double>(path.size.width) * path.size.height), width,
      kBorders};
  const auto least =
      static_cast<int>(std::ceil((kLog2LeastSize - path.log2TileSize) / model.log2Expansion()));
  const auto [depth, cost] = cheapestDepth(model, path, std::max(1, least), work);
  if (cost > kMostCost * work.pixels / kLeastPixels) return std::nullopt;
  return StampPlan{.depth = depth, .log2Scale = path.log2Scale, .overhang = width / 2};
}

void Stamper::add(EdgeBatcher& batcher, const Supertile& supertile) {
  drawer_.draw(batcher, supertile, supertile.depth, kUnitWeight);
  if (supertile.depth <= (plan_.detail > 0 ? 0 : plan_.grainDepth)) return;
  // Only rules with tiles of very unlike sizes have some that are too large.
  if (!keep(supertile, 0)) drawPattern(batcher, supertile);
}

bool Stamper::addWhole(const Supertile& supertile, std::uint32_t tint) {
  return keep(supertile, tint);
}

bool Stamper::addWhole(const Supertile& supertile, std::uint32_t tint, std::size_t variant) {
  return keep(supertile, tint, variant);
}

Box Stamper::reachOf(const Supertile& supertile, int fineness) const {
  return boundsOf(model_, supertile).grown(plan_.overhang.value_or(0) * fineness);
}

bool Stamper::holds(const Supertile& supertile) const {
  return model_.diameter(supertile.kind) * scaleOf(supertile.place) <= widest();
}

double Stamper::widest() const {
  const double fitting = std::sqrt(static_cast<double>(sink_.atlasCapacity()) / drawer_.channels());
  return std::max(kWidestStamp, std::min(plan_.widest, fitting / plan_.fineness - kSlotPadding));
}

bool Stamper::keep(const Supertile& supertile, std::uint32_t tint, std::size_t variant) {
  const Box bounds = reachOf(supertile, 1);
  if (std::max(bounds.size().x, bounds.size().y) > widest()) return false;
  auto [key, quarterTurns] = classify(supertile.kind + variant * model_.geometry().kinds(),
                                      supertile.depth, supertile.place);
  if (!plan_.turns) std::get<long>(key) += std::exchange(quarterTurns, 0) * kAnglesPerQuarter;
  stamps_[key][static_cast<std::size_t>(quarterTurns)].push_back(
      {supertile.place.shift, bounds, tint});
  if (++waiting_ == kMostWaiting) flush();
  return true;
}

Supertile Stamper::original(const Key& key, int fineness) const {
  const auto [kind, depth, mirrored, angle] = key;
  const double radians = static_cast<double>(angle) * kQuarter / kAnglesPerQuarter;
  const double scale = fineness * std::exp2(plan_.log2Scale + depth * model_.log2Expansion());
  return {kind % model_.geometry().kinds(),
          depth,
          {Vec{std::cos(radians), std::sin(radians)} * scale, {}, mirrored}};
}

void Stamper::drawPattern(EdgeBatcher& batcher, const Supertile& supertile, std::size_t variant) {
  if (plan_.overhang) return drawer_.drawWhole(batcher, supertile, variant);
  const auto exact = static_cast<int>(std::lround(plan_.detail * kUnitWeight));
  if (exact > 0) drawer_.draw(batcher, supertile, 0, exact);
  if (exact < kUnitWeight) drawer_.draw(batcher, supertile, plan_.grainDepth, kUnitWeight - exact);
  drawer_.draw(batcher, supertile, supertile.depth, -kUnitWeight);
}

void Stamper::flush() {
  if (stamps_.empty()) return;
  Vec largest;
  for (const auto& stamp : stamps_) {
    const Vec size = reachOf(original(stamp.first, 1), 1).size();
    largest = {std::max(largest.x, size.x), std::max(largest.y, size.y)};
  }
  const auto slotsFor = [&](int fineness) {
    const Size slot = slotFor(largest, fineness);
    const int cells = (slot.width + 2) * (slot.height + 16) * drawer_.channels();
    return static_cast<int>(sink_.atlasCapacity() / static_cast<std::size_t>(cells));
  };
  const int fineness = slotsFor(plan_.fineness) > 0 ? plan_.fineness : 4;
  const Size slot = slotFor(largest, fineness);
  const int slots = std::clamp(slotsFor(fineness), 1, kMostReaches / (slot.width + slot.height));
  const int rows = std::clamp(kTallestStack / slot.height, 1, slots);

  auto first = stamps_.cbegin();
  for (int left = static_cast<int>(stamps_.size()); left > 0;) {
    const int count = std::min(left, slots / rows * rows);
    addAtlas(first, count, slot, std::min(rows, count), fineness);
    std::advance(first, count);
    left -= count;
  }
  stamps_.clear();
  waiting_ = 0;
}

void Stamper::addAtlas(Stamps::const_iterator first, int count, Size slot, int rows, int fineness) {
  StampAtlas atlas;
  atlas.layout = {
      {slot.width * (roundedUp(count, rows) / rows), slot.height * rows}, drawer_.channels(), true};
  atlas.slot = slot;
  atlas.fineness = fineness;
  atlas.flatChannels = plan_.flatChannels;
  atlas.united = plan_.overhang && !plan_.parity && plan_.unitedWeight > 0;
  atlas.unitedWeight = plan_.unitedWeight;
  if (plan_.parity) atlas.parityGain = static_cast<float>(plan_.detail);
  const double margin = plan_.overhang.value_or(0) * fineness;
  const bool apart = sink_.keepsStampsApart();
  std::vector<std::pair<Supertile, std::size_t>> originals;
  for (int index = 0; index < count; ++index, ++first) {
    const std::size_t variant = std::get<0>(first->first) / model_.geometry().kinds();
    Supertile& stamp = originals.emplace_back(original(first->first, fineness), variant).first;
    const Box bounds = reachOf(stamp, fineness);
    const Point<int> corner =
        apart ? Point<int>{} : Point<int>{index / rows * slot.width, index % rows * slot.height};
    const Size size = apart ? slotFor(bounds.size() / fineness, fineness) : slot;
    stamp.place.shift = Vec{corner.x + fineness + 2.0, corner.y + fineness + 2.0} - bounds.low;
    const auto firstReach = static_cast<int>(atlas.reaches.size());
    const std::array reaches{firstReach - corner.y, firstReach + size.height - corner.x};
    const std::size_t firstUse = atlas.uses.size();
    Vec across{static_cast<double>(fineness), 0};
    for (std::size_t turns = 0; turns < 4; ++turns, across = -perpendicular(across)) {
      for (const Instance& instance : first->second[turns])
        addUse(atlas, instance, {across, stamp.place.shift}, reaches[turns % 2]);
    }

    const auto withReaches = [=, this](std::vector<Reach> earlier = {}) {
      addReaches(earlier, transformed(model_.hull(stamp.kind), stamp.place), margin, fineness,
                 corner, size);
      return earlier;
    };
    const auto draw = [this, stamp, variant](CellSink& sink) {
      EdgeBatcher batcher(sink);
      drawPattern(batcher, stamp, variant);
      batcher.finish();
    };
    if (apart) {
      atlas.stamps.push_back(
          {first->first, size, firstUse, atlas.uses.size() - firstUse, draw, withReaches});
    } else {
      atlas.reaches = withReaches(std::move(atlas.reaches));
    }
  }
  atlas.draw = [&](CellSink& sink) {
    EdgeBatcher batcher(sink);
    for (const auto& [stamp, variant] : originals) drawPattern(batcher, stamp, variant);
    batcher.finish();
  };
  if (!atlas.uses.empty()) sink_.addAtlas(atlas);
}

void Stamper::addUse(StampAtlas& atlas, const Instance& instance, const Transform& toAtlas,
                     int reaches) const {
  const Size target = sink_.layout().size;
  const auto pixel = [](double at, int most) {
    return static_cast<int>(std::clamp<double>(at, 0, most));
  };
  const int left = pixel(instance.bounds.low.x, target.width);
  const int top = pixel(instance.bounds.low.y, target.height);
  const auto width =
      static_cast<std::uint16_t>(pixel(instance.bounds.high.x + 1, target.width) - left);
  const auto height =
      static_cast<std::uint16_t>(pixel(instance.bounds.high.y + 1, target.height) - top);
  if (width == 0 || height == 0) return;
  // The atlas holds, at each corner between cells, the mean over the pixel right of and below it.
  const Vec middle = toAtlas(Vec{left + 0.5, top + 0.5} - instance.shift);
  const Vec source = (middle - Vec{atlas.fineness / 2.0, atlas.fineness / 2.0}) * kSubcells;
  const auto whole = [](double value) {
    return static_cast<std::int32_t>(std::floor(value + 0.5));
  };
  atlas.uses.push_back({left, top, width, height, reaches, whole(source.x), whole(source.y),
                        whole(toAtlas.axis.x), whole(toAtlas.axis.y)});
  if (plan_.parity || (plan_.overhang && drawer_.channels() == 1 && sink_.layout().channels == 4))
    atlas.tints.push_back(instance.tint);
}

}  // namespace supertile
