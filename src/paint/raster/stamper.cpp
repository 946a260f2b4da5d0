#include "paint/raster/stamper.hpp"

#include "paint/raster/stamp_key.hpp"
#include "walk/walk.hpp"

namespace supertile {
namespace {

/// The least buffer texture that OpenGL promises.
constexpr int kMostReaches = 65'536;
/// Uses that wait for their atlas: about 12 MB.
constexpr std::size_t kMostWaiting = 200'000;
/// In cells. Taller stacks of stamps give the filter too few threads across.
constexpr int kTallestStack = 2048;
/// In cells, round a stamp and its pixel of border: room for the filter's last texel.
constexpr int kSlotPadding = 6;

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

double widestFor(const StampPlan& plan, const CellSink& sink, int channels) {
  if (plan.widest <= kWidestStamp) return kWidestStamp;
  // Every renderer has this much room, so all of them cut a picture into the same stamps.
  const std::size_t cells = std::min(sink.atlasCapacity(), std::size_t{1} << 21U);
  const double fitting = std::sqrt(static_cast<double>(cells) / channels);
  return std::max(kWidestStamp, std::min(plan.widest, fitting / plan.fineness - kSlotPadding));
}

}  // namespace

std::uint32_t tintOf(const PremultipliedColor& color) {
  std::uint32_t tint = 0;
  const Weights bytes = weightsOf(color, 255);
  for (std::size_t i = 0; i < bytes.size(); ++i)
    tint |= static_cast<std::uint32_t>(bytes[i]) << (8 * i);
  return tint;
}

void drawInDetail(SupertileDrawer& drawer, const StampPlan& plan, EdgeBatcher& batcher,
                  const Supertile& supertile, int gain) {
  const auto exact = static_cast<int>(std::lround(plan.detail * gain));
  if (exact > 0) drawer.draw(batcher, supertile, 0, exact);
  if (exact < gain) drawer.draw(batcher, supertile, plan.grainDepth, gain - exact);
}

Stamper::Stamper(const Model& model, SupertileDrawer& drawer, const StampPlan& plan, CellSink& sink)
    : model_(model),
      drawer_(drawer),
      plan_(plan),
      sink_(sink),
      widest_(widestFor(plan, sink, drawer.channels())),
      mirrorSign_(plan.turns && sink.mirrorsStamps() ? drawer.mirrorSign() : 0) {}

void Stamper::add(EdgeBatcher& batcher, const Supertile& supertile) {
  drawer_.draw(batcher, supertile, supertile.depth, kUnitWeight);
  if (supertile.depth <= (plan_.detail > 0 ? 0 : plan_.grainDepth)) return;
  // Only rules with tiles of very unlike sizes have some that are too large.
  if (!addWhole(supertile, 0)) drawPattern(batcher, supertile);
}

Box Stamper::reachOf(const Supertile& supertile, int fineness) const {
  return boundsOf(model_, supertile).grown(plan_.overhang.value_or(0) * fineness);
}

bool Stamper::holds(const Supertile& supertile) const {
  return model_.diameter(supertile.kind) * scaleOf(supertile.place) <= widest_;
}

Stamper::Copies* Stamper::copiesOf(const Supertile& supertile, std::size_t variant) {
  // A measure of the angle that needs no arc tangent, and is 500 times as fine as that of a key.
  constexpr double kSteps = 0x1p24;
  const Transform& place = supertile.place;
  const std::size_t kind = supertile.kind + variant * model_.geometry().kinds();
  const double rise = place.axis.y / (std::abs(place.axis.x) + std::abs(place.axis.y));
  const long angle = std::lrint(kSteps * (place.axis.x < 0 ? 2 - rise : rise));
  const Key direction{kind, supertile.depth, place.mirrored, angle};
  const std::uint64_t hash =
      (2 * kind + (place.mirrored ? 1 : 0) + 61 * static_cast<std::uint64_t>(angle)) *
      0x9E3779B97F4A7C15U;
  Recent& recent = recent_[hash >> 56U];
  if (recent.direction == direction) return recent.copies;

  recent = {direction};
  const Box reach = reachOf({supertile.kind, supertile.depth, {place.axis, {}, place.mirrored}}, 1);
  if (std::max(reach.size().x, reach.size().y) > widest_) return nullptr;
  const bool mirrored = place.mirrored && mirrorSign_ != 0;
  auto [key, quarterTurns] = classify(kind, supertile.depth, mirrored ? unmirrored(place) : place);
  if (!plan_.turns) std::get<long>(key) += std::exchange(quarterTurns, 0) * kAnglesPerQuarter;
  recent.copies = &stamps_[key][static_cast<std::size_t>(quarterTurns) + (mirrored ? 4 : 0)];
  recent.copies->reach = reach;
  return recent.copies;
}

bool Stamper::addWhole(const Supertile& supertile, std::uint32_t tint, std::size_t variant) {
  Copies* copies = copiesOf(supertile, variant);
  if (copies == nullptr) return false;
  if (supertile.place.mirrored && mirrorSign_ < 0) tint ^= kInverted;
  copies->instances.push_back({supertile.place.shift, tint});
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
  drawInDetail(drawer_, plan_, batcher, supertile, kUnitWeight);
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
  const int tallest = std::clamp(kTallestStack / slot.height, 1, slots);
  // Of equal height, so that a full atlas leaves few slots unused.
  const int rows = slots / (roundedUp(slots, tallest) / tallest);

  auto first = stamps_.cbegin();
  for (int left = static_cast<int>(stamps_.size()); left > 0;) {
    const int count = std::min(left, slots / rows * rows);
    const int stacks = roundedUp(count, rows) / rows;
    addAtlas(first, count, slot, roundedUp(count, stacks) / stacks, fineness);
    std::advance(first, count);
    left -= count;
  }
  stamps_.clear();
  recent_ = {};
  waiting_ = 0;
}

void Stamper::addAtlas(Stamps::const_iterator first, int count, Size slot, int rows, int fineness) {
  StampAtlas atlas;
  atlas.layout = {
      {slot.width * (roundedUp(count, rows) / rows), slot.height * rows}, drawer_.channels(), true};
  // A stamp is a part of the picture, less a constant.
  atlas.layout.bounded = sink_.layout().bounded;
  atlas.slot = slot;
  atlas.fineness = fineness;
  atlas.flatChannels = plan_.flatChannels;
  atlas.united = plan_.overhang && !plan_.parity && plan_.unitedWeight > 0;
  atlas.unitedWeight = plan_.unitedWeight;
  if (plan_.parity) atlas.parityGain = static_cast<float>(plan_.detail);
  atlas.parityTone = plan_.chords;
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
      for (const bool mirrored : {false, true}) {
        addUses(atlas, first->second[turns + (mirrored ? 4 : 0)],
                {across, stamp.place.shift, mirrored}, reaches[turns % 2]);
      }
    }

    const auto draw = [this, stamp, variant](CellSink& sink) {
      EdgeBatcher batcher(sink);
      drawPattern(batcher, stamp, variant);
      batcher.finish();
    };
    if (apart) {
      atlas.stamps.push_back({first->first, size, firstUse, atlas.uses.size() - firstUse, draw});
    } else {
      addReaches(atlas.reaches, transformed(model_.hull(stamp.kind), stamp.place), margin, fineness,
                 corner, size);
    }
  }
  atlas.draw = [&](CellSink& sink) {
    EdgeBatcher batcher(sink);
    for (const auto& [stamp, variant] : originals) drawPattern(batcher, stamp, variant);
    batcher.finish();
  };
  if (!atlas.uses.empty()) sink_.addAtlas(atlas);
}

void Stamper::addUses(StampAtlas& atlas, const Copies& copies, const Transform& toAtlas,
                      int reaches) const {
  if (copies.instances.empty()) return;
  const CellLayout target = sink_.layout();
  const bool tinted = plan_.parity || mirrorSign_ < 0 ||
                      (plan_.overhang && drawer_.channels() == 1 && target.channels == 4);
  const auto pixel = [](double at, int most) {
    return static_cast<int>(std::min<double>(std::max(at, 0.0), most));
  };
  // A whole bias keeps the value positive, so that truncation rounds it.
  const auto whole = [](double value) {
    constexpr std::int32_t kBias = 1 << 20;
    return static_cast<std::int32_t>(value + (kBias + 0.5)) - kBias;
  };
  for (const Instance& instance : copies.instances) {
    const Box bounds{copies.reach.low + instance.shift, copies.reach.high + instance.shift};
    const int left = pixel(bounds.low.x, target.size.width);
    const int top = pixel(bounds.low.y, target.size.height);
    const auto width =
        static_cast<std::uint16_t>(pixel(bounds.high.x + 1, target.size.width) - left);
    const auto height =
        static_cast<std::uint16_t>(pixel(bounds.high.y + 1, target.size.height) - top);
    if (width == 0 || height == 0) continue;
    // The atlas holds, at each corner between cells, the mean over the pixel right of and below it.
    const Vec middle = toAtlas(Vec{left + 0.5, top + 0.5} - instance.shift);
    const Vec source = (middle - Vec{atlas.fineness / 2.0, atlas.fineness / 2.0}) * kSubcells;
    atlas.uses.push_back({left, top, width, height, reaches, whole(source.x), whole(source.y),
                          whole(toAtlas.axis.x), whole(toAtlas.axis.y)});
    if (tinted) atlas.tints.push_back(instance.tint);
  }
  if (sink_.mirrorsStamps()) atlas.mirrored.resize(atlas.uses.size(), toAtlas.mirrored);
}

}  // namespace supertile
