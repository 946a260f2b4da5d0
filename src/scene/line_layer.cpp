#include "math/region.hpp"
#include "scene/layers.hpp"
#include "scene/stroker.hpp"
#include "scene/trace.hpp"

namespace supertile {
namespace {

/// Below this tile size, in pixels, supertiles about kSpreadSize across are painted in the tone
/// that their stretch of line gives.
constexpr double kSpreadBelow = 0.9;
constexpr double kSpreadSize = 10;
/// A line this many tiles wide covers its supertiles solidly, so spreading them loses no pattern.
constexpr double kSolidWidth = 12;

/// The colour along the curve. One gradient spans a supertile about as large as the view, and fades
/// to that of the next generation as the view zooms.
class Gradient {
 public:
  Gradient(const Subject& subject, bool enabled) : enabled_(enabled) {
    const Sight& sight = *subject.sight;
    const double depth =
        (std::log2(std::hypot(sight.size.width, sight.size.height)) - sight.log2TileSize) /
        subject.toolkit->model().log2Expansion();
    // A supertile of few tiles has no room for a gradient.
    const double usable = std::max(depth, 2 / subject.toolkit->model().log2Expansion());
    depth_ = static_cast<int>(usable);
    share_ = std::clamp((usable - depth_ - 0.5) * 4 + 0.5, 0.0, 1.0);
  }

  [[nodiscard]] bool enabled() const { return enabled_; }
  [[nodiscard]] std::array<int, 2> depths() const { return {depth_, depth_ + 1}; }

  /// For the point that is the share `along` of the way through a supertile.
  [[nodiscard]] Weights weights(const Supertile& supertile, double along, double tone = 1) const {
    const auto rounded = [&](double value) {
      return static_cast<std::int32_t>(std::lrint(value * tone * kUnitWeight));
    };
    if (!enabled_) return {rounded(1)};
    // In 512 steps, so that neighbouring segments can share one outline.
    const auto pigment = [&](const Sweep& sweep) {
      return gradientAt(std::floor((sweep.from + sweep.extent * along) * 512) / 512);
    };
    const Pigment fine = pigment(supertile.sweeps[share_ < 1 ? 0 : 1]);
    const Pigment coarse = share_ > 0 && share_ < 1 ? pigment(supertile.sweeps[1]) : fine;
    const auto mixed = [&](std::size_t i) {
      return rounded(fine[i] + (coarse[i] - fine[i]) * share_);
    };
    return {mixed(0), mixed(1), mixed(2), rounded(1)};
  }

 private:
  bool enabled_;
  int depth_ = 0;
  double share_ = 0;
};

/// Draws one strip of the line view.
class LineDrawing {
 public:
  LineDrawing(const Subject& subject, double width, const Gradient& gradient, Canvas& canvas)
      : subject_(subject),
        model_(subject.toolkit->model()),
        width_(width),
        gradient_(gradient),
        pen_(canvas),
        stroker_(pen_, width),
        walk_(model_, pen_.box().grown(width / 2 + 1), gradient.depths()),

        weights_(gradient.weights({}, 0)) {}

  void draw(const Transform& toCells, int spreadDepth) {
    for (const Stop& stop : subject_.sight->surroundings.stops) {
      if (!stop.joined) stroker_.lift();
      const Supertile supertile = onCells(stop, toCells);
      const auto skip = [&](const Supertile& part) {
        stroker_.add(entryOf(model_, part), weights_ = gradient_.weights(part, 0));
        stroker_.add(exitOf(model_, part), weights_ = gradient_.weights(part, 1));
      };
      if (stop.isPoint) {
        stroker_.add(supertile.place.shift, weights_);
      } else if (spreadDepth > 0) {
        walk_.forEach(
            supertile, spreadDepth, [&](const Supertile& part) { spread(part); }, skip);
      } else {
        trace(walk_, subject_.toolkit->runs(), supertile, skip,
              [&](const Run& run, const Supertile& part, bool /*inside*/) { stroke(run, part); });
      }
    }
    stroker_.lift();
    pen_.finish();
  }

 private:
  void stroke(const Run& run, const Supertile& supertile) {
    if (!gradient_.enabled()) {
      for (const Vec p : run.points) stroker_.add(supertile.place(p), weights_);
      return;
    }
    const auto count = static_cast<double>(run.points.size());
    const int pieces =
        static_cast<int>(std::clamp(supertile.sweeps[0].extent / count * 256, 1.0, 32.0));
    for (std::size_t i = 0; i < run.points.size(); ++i) {
      const Vec to = supertile.place(run.points[i]);
      const Vec from = stroker_.position().value_or(to);
      // Where the colour changes fast, a segment is cut up, but not where its joins need room.
      const double distance = length(to - from);
      const double room = distance - 2 * width_;
      const int cuts = static_cast<int>(std::clamp(room / 3, 0.0, pieces - 1.0));
      for (int cut = 0; cut <= cuts; ++cut) {
        const double share = cut == cuts ? 1 : (width_ + room * (cut + 0.5) / cuts) / distance;
        weights_ = gradient_.weights(supertile, (static_cast<double>(i) + share - 0.5) / count);
        stroker_.add(cut == cuts ? to : from + (to - from) * share, weights_);
      }
    }
  }

  void spread(const Supertile& supertile) {
    weights_ = gradient_.weights(supertile, 0.5);
    if (supertile.depth == 0) return stroker_.add(entryOf(model_, supertile), weights_);
    // Steps between neighbours are shorter than a pixel and part of the tone; jumps are drawn.
    const Vec entry = entryOf(model_, supertile);
    const std::optional<Vec> from = stroker_.position();
    if (from && length(entry - *from) > std::max(2.0, 4 * subject_.tileSize())) {
      stroker_.add(entry, weights_);
      stroker_.lift();
    } else {
      stroker_.abandon();
    }
    stroker_.add(exitOf(model_, supertile), weights_);

    const Shape<double>& shape = model_.geometry().shape(supertile.kind);
    const double inked =
        (*model_.measures(supertile.depth))[supertile.kind].reducedLength / shape.area;
    const double tone =
        std::min(1.0, inked * width_ * std::exp2(std::min(-subject_.sight->log2Scale, 64.0)));
    Region& region = shapes_[{tileOf(supertile.kind), supertile.depth}];
    if (region.empty()) {
      // A line overhangs its tiles by half its width, less the distance from centroids to edges.
      const double overhang = width_ / 2 - subject_.tileSize() * 0.45;
      const double scale = scaleOf(supertile.place);
      region = tone == 1 && overhang > 0.05 ? offset({shape.outline}, overhang / scale)
                                            : Region{shape.outline};
    }
    pen_.setWeights(gradient_.weights(supertile, 0.5, tone));
    for (const Polygon& polygon : region) pen_.polygon(polygon, supertile.place);
  }

  const Subject& subject_;
  const Model& model_;
  double width_;
  const Gradient& gradient_;
  Pen pen_;
  Stroker stroker_;
  Walk walk_;
  std::map<std::pair<std::size_t, int>, Region> shapes_;
  Weights weights_;
};

}  // namespace

Layer lineLayer(const Subject& subject, const Scene& scene) {
  const double width = scene.lineWidth * subject.scale;
  const double tileSize = subject.tileSize();
  int spreadDepth = 0;
  if (tileSize < kSpreadBelow || width > kSolidWidth * tileSize) {
    const double log2Size = std::log2(std::max(kSpreadSize, width));
    spreadDepth =
        std::max(1, static_cast<int>(std::lround((log2Size - subject.sight->log2TileSize) /
                                                 subject.toolkit->model().log2Expansion())));
  }
  Layer layer;
  layer.planes = scene.gradient ? 4 : 1;
  layer.weighted = scene.gradient || spreadDepth > 0;
  layer.sparse = !layer.weighted && !subject.traits.crossing && width < 2 * tileSize;
  layer.color = scene.foreground;
  layer.draw = [=, gradient = Gradient(subject, scene.gradient)](Canvas& canvas,
                                                                 const Transform& toCells) {
    LineDrawing(subject, width, gradient, canvas).draw(toCells, spreadDepth);
  };
  return layer;
}

}  // namespace supertile
