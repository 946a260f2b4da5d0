#include "scene/stamper.hpp"

#include <numbers>
#include <set>

#include "scene/walk.hpp"

namespace supertile {
namespace {

constexpr double kQuarter = std::numbers::pi / 2;
constexpr long kAnglesPerQuarter = 46'080;
/// In pixels. A stamp this wide, in four planes, fits the least storage that OpenGL 4.3 promises.
constexpr double kWidestStamp = 56;
constexpr std::size_t kMostWaiting = 200'000;

/// The stamp's key, and the quarter turns from the stamp to the supertile.
std::pair<Stamper::Key, int> classify(Kind kind, int depth, const Transform& place) {
  const double quarters = std::atan2(place.axis.y, place.axis.x) / kQuarter + 4;
  const long angle = std::lround(quarters * kAnglesPerQuarter);
  return {{kind, depth, place.mirrored, angle % kAnglesPerQuarter},
          static_cast<int>(angle / kAnglesPerQuarter % 4)};
}

int roundedUp(int value, int multiple) { return (value + multiple - 1) / multiple * multiple; }

}  // namespace

double stampVariety(const Model& model, std::size_t seed) {
  constexpr std::size_t kMostCounted = 2000;
  std::vector<Placed<double>> generation = model.geometry().seeds[seed];
  for (int level = 0; level * model.log2Expansion() < 7 && generation.size() < kMostCounted;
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

StampPlan planStamps(const Model& model, const Sight& sight, double variety) {
  const double step = model.log2Expansion();
  const auto depthAt = [&](double log2Size) {
    return std::max(0, static_cast<int>(std::floor((log2Size - sight.log2TileSize) / step)));
  };
  StampPlan plan;
  plan.log2Scale = sight.log2Scale;
  plan.grainDepth = depthAt(-0.3);
  // Past about 1000 tiles a pixel, the true picture is within 1/255 or so of flat.
  const double densest = std::clamp(60'000 / variety, 16.0, 1024.0);
  plan.detail = std::clamp((std::log2(densest) + 2 * sight.log2TileSize) / 1.3, 0.0, 1.0);
  const double density = plan.detail > 0 ? std::exp2(-2 * sight.log2TileSize) : 0;

  // Larger stamps cost more to draw, and smaller ones more to place. The unit is one short edge.
  const double pixels = static_cast<double>(sight.size.width) * sight.size.height;
  double least = std::numeric_limits<double>::infinity();
  plan.depth = plan.grainDepth;
  for (int depth = plan.grainDepth + 1;; ++depth) {
    if (model.largestDiameter() * std::exp2(sight.log2Scale + depth * step) > kWidestStamp) break;
    const double size = std::exp2(sight.log2TileSize + depth * step);
    const double cost =
        variety * size * size * (density + 40) + pixels * (4 / size + 30 / (size * size));
    if (cost < least) {
      least = cost;
      plan.depth = depth;
    }
  }
  return plan;
}

void Stamper::add(Pen& pen, const Supertile& supertile) {
  motif_.draw(pen, supertile, supertile.depth, kUnitWeight);
  if (supertile.depth <= (plan_.detail > 0 ? 0 : plan_.grainDepth)) return;
  const Box bounds = boundsOf(model_, supertile);
  if (std::max(bounds.size().x, bounds.size().y) > kWidestStamp) {
    // Only rules with tiles of very unlike sizes get here.
    return drawPattern(pen, supertile);
  }
  const auto [key, quarterTurns] = classify(supertile.kind, supertile.depth, supertile.place);
  stamps_[key].push_back({supertile.place.shift, bounds, quarterTurns});
  if (++waiting_ == kMostWaiting) flush();
}

Supertile Stamper::original(const Key& key, int fineness) const {
  const auto [kind, depth, mirrored, angle] = key;
  const double radians = static_cast<double>(angle) * kQuarter / kAnglesPerQuarter;
  const double scale = fineness * std::exp2(plan_.log2Scale + depth * model_.log2Expansion());
  return {kind, depth, {Vec{std::cos(radians), std::sin(radians)} * scale, {}, mirrored}};
}

void Stamper::drawPattern(Pen& pen, const Supertile& supertile) {
  const auto exact = static_cast<int>(std::lround(plan_.detail * kUnitWeight));
  if (exact > 0) motif_.draw(pen, supertile, 0, exact);
  if (exact < kUnitWeight) motif_.draw(pen, supertile, plan_.grainDepth, kUnitWeight - exact);
  motif_.draw(pen, supertile, supertile.depth, -kUnitWeight);
}

void Stamper::flush() {
  if (stamps_.empty()) return;
  Vec largest;
  for (const auto& stamp : stamps_) {
    const Vec size = boundsOf(model_, original(stamp.first, 1)).size();
    largest = {std::max(largest.x, size.x), std::max(largest.y, size.y)};
  }
  const auto slotFor = [&](int fineness) {
    const auto side = [&](double pixels) {
      return roundedUp(static_cast<int>((pixels + 2) * fineness) + 6, 4);
    };
    return Size{side(largest.x), side(largest.y)};
  };
  const auto slotsFor = [&](int fineness) {
    const Size slot = slotFor(fineness);
    const int cells = (slot.width + 8) * (slot.height + 1) * motif_.planes();
    return static_cast<int>(canvas_.sheetCapacity() / static_cast<std::size_t>(cells));
  };
  const int fineness = slotsFor(plan_.fineness) > 0 ? plan_.fineness : 4;
  const Size slot = slotFor(fineness);
  const int slots = std::max(1, slotsFor(fineness));
  const int columns = std::clamp(2048 / slot.width, 1, slots);

  auto first = stamps_.cbegin();
  for (int left = static_cast<int>(stamps_.size()); left > 0;) {
    const int count = std::min(left, slots / columns * columns);
    addSheet(first, count, slot, std::min(columns, count), fineness);
    std::advance(first, count);
    left -= count;
  }
  stamps_.clear();
  waiting_ = 0;
}

void Stamper::addSheet(Stamps::const_iterator first, int count, Size slot, int columns,
                       int fineness) {
  StampSheet sheet;
  sheet.grid = {{slot.width * columns, slot.height * (roundedUp(count, columns) / columns)},
                motif_.planes(),
                true};
  sheet.shelfHeight = slot.height;
  sheet.fineness = fineness;
  const Size target = canvas_.grid().size;
  std::vector<Supertile> originals;
  for (int index = 0; index < count; ++index, ++first) {
    Supertile& stamp = originals.emplace_back(original(first->first, fineness));
    const int shelf = index / columns;
    const Vec corner{static_cast<double>(index % columns * slot.width),
                     static_cast<double>(shelf * slot.height)};
    stamp.place.shift = corner + Vec{fineness + 2.0, fineness + 2.0} - boundsOf(model_, stamp).low;

    for (const Instance& instance : first->second) {
      const auto pixel = [](double at, int most) {
        return static_cast<int>(std::clamp<double>(at, 0, most));
      };
      const int left = pixel(instance.bounds.low.x, target.width);
      const int top = pixel(instance.bounds.low.y, target.height);
      const int width = pixel(instance.bounds.high.x + 1, target.width) - left;
      const int height = pixel(instance.bounds.high.y + 1, target.height) - top;
      Vec across{static_cast<double>(fineness), 0};
      for (int turn = 0; turn < instance.quarterTurns; ++turn) across = -perpendicular(across);
      // The sheet holds, at each corner between cells, the mean over the pixel right of and below
      // it.
      const Vec middle =
          Transform{across, stamp.place.shift}(Vec{left + 0.5, top + 0.5} - instance.shift);
      const Vec source = (middle - Vec{fineness / 2.0, fineness / 2.0}) * kSubcells;
      if (width > 0 && height > 0) {
        sheet.uses.push_back(
            {left, top, width, height, static_cast<std::int32_t>(std::lround(source.x)),
             static_cast<std::int32_t>(std::lround(source.y)), static_cast<std::int32_t>(across.x),
             static_cast<std::int32_t>(across.y)});
      }
    }
  }
  sheet.draw = [&](Canvas& canvas) {
    Pen pen(canvas);
    for (const Supertile& stamp : originals) drawPattern(pen, stamp);
    pen.finish();
  };
  if (!sheet.uses.empty()) canvas_.addStamps(sheet);
}

}  // namespace supertile
