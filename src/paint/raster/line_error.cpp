#include "paint/raster/line_error.hpp"

#include "paint/raster/probed_rows.hpp"
#include "paint/raster/stroker.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The nearest of a few lengths to an octave, so that a zoom measures only now and then.
double inSteps(double length) {
  constexpr double kStepsInOctave = 4;
  return std::exp2(std::round(kStepsInOctave * std::log2(length)) / kStepsInOctave);
}

}  // namespace

double LineErrors::at(std::size_t seed, double tileSize, double width) {
  const double size = inSteps(tileSize);
  const double tilesWide = inSteps(width / tileSize);
  const auto key = std::tuple(seed, size, tilesWide);
  if (!errors_.contains(key)) errors_[key] = measure(seed, size, size * tilesWide);
  return errors_[key];
}

double LineErrors::measure(std::size_t seed, double tileSize, double width) const {
  const auto draw = [&](EdgeBatcher& batcher, const Supertile& supertile) {
    Stroker stroker(batcher, width);
    trace(
        Walk(model_, batcher.box().grown(width / 2 + 1)), runs_, supertile,
        [&](const Supertile& part) {
          stroker.add(entryOf(model_, part), {kUnitWeight});
          stroker.add(exitOf(model_, part), {kUnitWeight});
        },
        [&](const Run& run, const Supertile& part, bool /*inside*/) {
          for (const Vec p : run.points) stroker.add(part.place(p), {kUnitWeight});
        });
    stroker.lift();
  };
  return errorAlongRows(model_, seed, tileSize, 1, FillRule::NonZero, draw);
}

}  // namespace supertile
