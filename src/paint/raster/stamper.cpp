#include "paint/raster/stamper.hpp"

#include "paint/raster/stamp_key.hpp"
#include "walk/walk.hpp"

namespace supertile {
namespace {

/// The least buffer texture that OpenGL promises.
constexpr int kMostReaches = 65'536;
/// Uses that wait for their atlas: about 20 MB.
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

}  // namespace

std::uint32_t tintOf(const PremultipliedColor& color) {
  std::uint32_t tint = 0;
  const Weights bytes = weightsOf(color, 255);
  for (std::size_t i = 0; i < bytes.size(); ++i)
    tint |= static_cast<std::uint32_t>(bytes[i]) << (8 * i);
  return tint;
}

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
  return model_.diameter(supertile.kind) * scaleOf(supertile.place) <= widest();
}

double Stamper::widest() const {
  if (plan_.widest <= kWidestStamp) return kWidestStamp;
  // Every renderer has this much room, so all of them cut a picture into the same stamps.
  const std::size_t cells = std::min(sink_.atlasCapacity(), std::size_t{1} << 21U);
  const double fitting = std::sqrt(static_cast<double>(cells) / drawer_.channels());
  return std::max(kWidestStamp, std::min(plan_.widest, fitting / plan_.fineness - kSlotPadding));
}

int Stamper::mirrorSign() const {
  return plan_.turns && sink_.mirrorsStamps() ? drawer_.mirrorSign() : 0;
}

std::vector<Stamper::Instance>& Stamper::instancesOf(std::size_t kind, int depth,
                                                     const Transform& turn) {
  // A measure of the angle that needs no arc tangent, and is 500 times as fine as that of a key.
  constexpr double kSteps = 0x1p24;
  const double rise = turn.axis.y / (std::abs(turn.axis.x) + std::abs(turn.axis.y));
  const Key direction{kind, depth, turn.mirrored,
                      std::lrint(kSteps * (turn.axis.x < 0 ? 2 - rise : rise))};
  const std::uint64_t hash =
      (kind + 61 * static_cast<std::uint64_t>(std::get<long>(direction))) * 0x9E3779B97F4A7C15U;
  Recent& recent = recent_[hash >> 56U];
  if (recent.instances == nullptr || recent.direction != direction) {
    auto [key, quarterTurns] = classify(kind, depth, turn);
    if (!plan_.turns) std::get<long>(key) += std::exchange(quarterTurns, 0) * kAnglesPerQuarter;
    recent = {direction, &stamps_[key][static_cast<std::size_t>(quarterTurns)]};
  }
  return *recent.instances;
}

bool Stamper::addWhole(const Supertile& supertile, std::uint32_t tint, std::size_t variant) {
  const Box bounds = reachOf(supertile, 1);
  if (std::max(bounds.size().x, bounds.size().y) > widest()) return false;
  const Transform& place = supertile.place;
  const bool mirrored = place.mirrored && mirrorSign() != 0;
  if (mirrored && mirrorSign() < 0) tint ^= kInverted;
  instancesOf(supertile.kind + variant * model_.geometry().kinds(), supertile.depth,
              mirrored ? unmirrored(place) : place)
      .push_back({place.shift, bounds, tint, mirrored});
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
        addUse(atlas, instance, {across, stamp.place.shift, instance.mirrored}, reaches[turns % 2]);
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
  if (sink_.mirrorsStamps()) atlas.mirrored.push_back(instance.mirrored);
  if (plan_.parity || mirrorSign() < 0 ||
      (plan_.overhang && drawer_.channels() == 1 && sink_.layout().channels == 4))
    atlas.tints.push_back(instance.tint);
}

}  // namespace supertile
