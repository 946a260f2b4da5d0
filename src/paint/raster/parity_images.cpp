#include "paint/raster/parity_images.hpp"

#include <tuple>

#include "base/parallel.hpp"
#include "curve/fractal_shapes.hpp"
#include "paint/raster/winding_grid.hpp"

namespace supertile {
namespace {

constexpr int kTexels = ParityImage::kSide;
/// Tiles across the largest supertile that is sampled, and samples across a texel.
constexpr double kSampledTiles = 300;
constexpr int kSamplesInTexel = 6;
/// No picture is made of parts less than half as wide, whose texels would show.
constexpr double kLeastShrinking = 2;
constexpr double kShrinkingOfStep = 3;
/// Fainter pictures are left out, and so are those of supertiles with more tiles across.
constexpr double kLeastStrength = 1.5 / 255;
constexpr double kLog2MostTiles = 26;

/// The winding numbers of the path through a supertile's parts of that depth, closed by its chord.
/// The supertile lies on the texels.
WindingGrid windingsOf(const Model& model, const Supertile& supertile, int depth, int samples) {
  const Box bounds = boundsOf(model, supertile).grown(1);
  WindingGrid grid(bounds, Vec{0.5, 0.5} / samples, 1.0 / samples);
  const Walk walk(model, bounds);
  walk.forEach(supertile, depth, walk.chord([&](Vec p) { grid.lineTo(p); }));
  grid.finish();
  return grid;
}

/// Shares a value out among the four texels round a point.
void splat(ParityImage& image, Vec at, double value) {
  const Vec from = at - Vec{0.5, 0.5};
  const int x = std::clamp(static_cast<int>(from.x), 0, kTexels - 2);
  const int y = std::clamp(static_cast<int>(from.y), 0, kTexels - 2);
  const double right = from.x - x;
  for (const auto& [row, share] : {std::pair{y, 1 + y - from.y}, {y + 1, from.y - y}}) {
    image.texels[ParityImage::indexOf(x, row)] += static_cast<float>(value * share * (1 - right));
    image.texels[ParityImage::indexOf(x + 1, row)] += static_cast<float>(value * share * right);
  }
}

}  // namespace

double ParityImage::sumOver(int left, int top, int side) const {
  double sum = 0;
  for (int y = top; y < std::min(kSide, top + side); ++y) {
    for (int x = left; x < std::min(kSide, left + side); ++x) sum += texels[indexOf(x, y)];
  }
  return sum;
}

double ParityImage::strength() const {
  constexpr int kSquare = 3;
  double total = 0;
  int squares = 0;
  for (int y = 0; y < kSide; y += kSquare) {
    for (int x = 0; x < kSide; x += kSquare) {
      const double sum = sumOver(x, y, kSquare);
      total += std::abs(sum) / (kSquare * kSquare);
      squares += sum != 0 ? 1 : 0;
    }
  }
  return total / std::max(squares, 1);
}

void ParityImage::draw(EdgeBatcher& batcher, const Transform& place) const {
  const Transform toCells = place * fromTexels;
  const float gain = toCells.mirrored ? -kUnitWeight : kUnitWeight;
  const auto weight = [&](int x, int y) { return static_cast<int>(std::lrint(gain * at(x, y))); };
  // Each side between two texels has the difference of their weights.
  for (const bool upright : {false, true}) {
    for (int line = 0; line <= kSide; ++line) {
      const auto corner = [&](double along) {
        return toCells(upright ? Vec{1.0 * line, along} : Vec{along, 1.0 * line});
      };
      batcher.moveTo(corner(0));
      for (int i = 0; i < kSide; ++i) {
        const int difference =
            upright ? weight(line - 1, i) - weight(line, i) : weight(i, line) - weight(i, line - 1);
        batcher.setWeights({difference});
        difference != 0 ? batcher.lineTo(corner(i + 1)) : batcher.moveTo(corner(i + 1));
      }
    }
  }
}

ParityImages::ParityImages(const Model& model, const CongruentCurves& curves)
    : model_(model),
      curves_(curves),
      sampledDepth_(std::max(1, levelsFor(kSampledTiles) - 1)),
      step_(levelsFor(kShrinkingOfStep)) {}

int ParityImages::levelsFor(double factor) const {
  return static_cast<int>(std::ceil(std::log2(factor) / model_.log2Expansion()));
}

ParityImage ParityImages::blank(DirectedTile kind) const {
  const Box bounds = boundsOf(model_.hull(kind));
  // A border of two texels holds what is shared out past the hull.
  const double texel = std::max(bounds.size().x, bounds.size().y) / (kTexels - 4);
  return {{{texel, 0}, bounds.middle() - Vec{texel, texel} * (kTexels / 2.0)}};
}

ParityImage ParityImages::sampled(DirectedTile kind, int depth) const {
  ParityImage image = blank(kind);
  const Supertile whole{kind, depth, image.fromTexels.inverse()};
  const WindingGrid windings = windingsOf(model_, whole, 0, kSamplesInTexel);
  const Region tile{transformed(model_.fractals().ring(kind, 2 * kTexels), whole.place)};
  constexpr float kHalfOfSample = 0.5F / (kSamplesInTexel * kSamplesInTexel);
  for (int row = 0; row < kTexels * kSamplesInTexel; ++row) {
    const double y = (row + 0.5) / kSamplesInTexel;
    const std::vector<double> sides = crossingsAt(tile, y);
    const auto columnAt = [](double x) {
      return static_cast<int>(std::lrint(std::clamp<double>(x, 0, kTexels) * kSamplesInTexel));
    };
    for (std::size_t i = 0; i + 1 < sides.size(); i += 2) {
      for (int column = columnAt(sides[i]); column < columnAt(sides[i + 1]); ++column) {
        const bool odd = windings.near({(column + 0.5) / kSamplesInTexel, y}) % 2 != 0;
        image.texels[ParityImage::indexOf(column / kSamplesInTexel, row / kSamplesInTexel)] +=
            odd ? kHalfOfSample : -kHalfOfSample;
      }
    }
  }
  return image;
}

ParityImage ParityImages::joined(DirectedTile kind, int depth, int partDepth,
                                 const Row& parts) const {
  constexpr int kSamples = 4;
  ParityImage image = blank(kind);
  const Supertile whole{kind, depth, image.fromTexels.inverse()};
  // What lies within a texel cannot invert much of a neighbour.
  const int fineDepth = std::clamp(depth - levelsFor(kTexels / 2.0), 0, partDepth);
  const WindingGrid all = windingsOf(model_, whole, fineDepth, kSamples);
  Walk(model_, boundsOf(model_, whole).grown(1))
      .forEach(whole, partDepth, [&](const Supertile& part) {
        const WindingGrid own = windingsOf(model_, part, fineDepth, kSamples);
        const Supertile original = curves_.original(part);
        const ParityImage& source = parts.at(tileOf(original.kind));
        const Transform place = original.place * source.fromTexels;
        const double area = std::abs(place.determinant());
        // Squares of texels that shrink to about half of one go together.
        const int side = std::max(1, static_cast<int>(0.6 / scaleOf(place)));
        for (int y = 0; y < kTexels; y += side) {
          for (int x = 0; x < kTexels; x += side) {
            const double value = source.sumOver(x, y, side) * area;
            if (value == 0) continue;
            const Vec at = place({x + side / 2.0, y + side / 2.0});
            splat(image, at, (all.near(at) - own.near(at)) % 2 == 0 ? value : -value);
          }
        }
      });
  return image;
}

std::shared_ptr<const ParityImages::Row> ParityImages::rowOf(int depth, int partDepth,
                                                             const Row* parts) const {
  Row row;
  for (std::size_t tile = 0; tile < model_.geometry().shapes.size(); ++tile) {
    if (curves_.isOriginal(tile)) row[tile];
  }
  // The model fills its table of ends as it is read, which threads must not do at once.
  std::ignore = model_.first(0, depth);
  inParallel(row.size(), [&](std::size_t index) {
    auto& [tile, image] = *std::next(row.begin(), static_cast<std::ptrdiff_t>(index));
    const DirectedTile kind = directedTile(tile);
    image = parts != nullptr ? joined(kind, depth, partDepth, *parts) : sampled(kind, depth);
  });
  double strongest = 0;
  for (const auto& [tile, image] : row) strongest = std::max(strongest, image.strength());
  return strongest < kLeastStrength ? nullptr : std::make_shared<const Row>(std::move(row));
}

std::shared_ptr<const ParityImages::Row> ParityImages::at(int depth) {
  // The two levels of a fade, and the one that a zoom has just left.
  constexpr std::size_t kRowsKept = 3;
  if (depth * model_.log2Expansion() > kLog2MostTiles) return nullptr;
  if (const auto found = recent_.find(depth); found != recent_.end()) return found->second;
  if (recent_.size() == kRowsKept) {
    const bool below = depth < std::next(recent_.begin())->first;
    recent_.erase(below ? std::prev(recent_.end()) : recent_.begin());
  }
  if (depth <= sampledDepth_) return recent_[depth] = rowOf(depth, 0, nullptr);

  const int steps = std::max(0, depth - sampledDepth_ - levelsFor(kLeastShrinking)) / step_;
  if (ladder_.empty()) ladder_.push_back(rowOf(sampledDepth_, 0, nullptr));
  while (std::ssize(ladder_) <= steps && ladder_.back()) {
    const int next = sampledDepth_ + static_cast<int>(ladder_.size()) * step_;
    ladder_.push_back(rowOf(next, next - step_, ladder_.back().get()));
  }
  const Row* parts =
      steps < std::ssize(ladder_) ? ladder_[static_cast<std::size_t>(steps)].get() : nullptr;
  if (parts == nullptr) return nullptr;
  return recent_[depth] = rowOf(depth, sampledDepth_ + steps * step_, parts);
}

void ParityImages::releaseMemory() { ladder_.resize(std::min<std::size_t>(ladder_.size(), 1)); }

}  // namespace supertile
