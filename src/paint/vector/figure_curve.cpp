#include "paint/vector/figure_curve.hpp"

#include "paint/gradient.hpp"
#include "paint/vector/path_clippers.hpp"
#include "walk/grown_curve.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// Each is a layer. The eye sees no steps between this many.
constexpr double kGradientColors = 256;
/// In pixels. Points this close are one.
constexpr double kSamePoint = 1e-4;

/// Follows a line, and leaves out points that repeat the one before.
class LineFollower {
 public:
  explicit LineFollower(PathSink& sink) : sink_(&sink) {}

  [[nodiscard]] std::optional<Vec> position() const { return last_; }

  void add(Vec p) {
    if (last_ && length(p - *last_) <= kSamePoint) return;
    sink_->add(p);
    last_ = p;
  }

  void lift() {
    sink_->end();
    last_.reset();
  }

  /// Draws on towards `next` in the old sink as far as half-way, and from there in the new one.
  void changeSink(PathSink& sink, Vec next) {
    if (&sink == sink_) return;
    const std::optional<Vec> middle = last_ ? std::optional((*last_ + next) / 2) : std::nullopt;
    if (middle) add(*middle);
    lift();
    sink_ = &sink;
    if (middle) add(*middle);
  }

 private:
  PathSink* sink_;
  std::optional<Vec> last_;
};

/// Calls `point` for the points of a stop, but `onRun` for its runs that meet the walk's box.
template <class OnPoint, class OnRun>
void followStop(const LayerInputs& inputs, const Walk& walk, const Stop& stop, OnPoint point,
                OnRun onRun) {
  if (stop.isPoint) return point(stop.supertile.place.shift);
  trace(walk, inputs.caches->runs(), stop.supertile, walk.chord(point), onRun);
}

template <class Sink>
void followStop(const LayerInputs& inputs, const Box& box, const Stop& stop, Sink& sink) {
  followStop(
      inputs, Walk(inputs.caches->model(), box), stop, [&](Vec p) { sink.add(p); },
      [&](const Run& run, const Supertile& part, bool /*inside*/) {
        for (const Vec p : run.points) sink.add(part.place(p));
      });
}

/// Calls `lift` wherever the path is not joined, and adds its points to `sink`.
template <class Sink, class Lift>
void followGrown(const LayerInputs& inputs, const Box& box, bool filled, Sink& sink, Lift lift) {
  followGrowth(inputs.caches->model(), *inputs.path, *inputs.growth, {box, {}, filled},
               [&](const GrownStretch& stretch) {
                 if (!stretch.joined) lift();
                 for (const Vec p : stretch.points) sink.add(p);
               });
}

Color colorOf(const PremultipliedColor& color) {
  const auto byte = [&](std::size_t i) {
    return static_cast<std::uint8_t>(std::lround(color[i] * 255));
  };
  return {byte(0), byte(1), byte(2)};
}

}  // namespace

void drawClosedCurve(const LayerInputs& inputs, const Box& box, PathSink& sink) {
  PolygonClipper clipper(box, sink);
  if (inputs.growth) {
    followGrown(inputs, box, true, clipper, [] {});
    return clipper.end();
  }
  for (const Stop& stop : inputs.path->local.stops) followStop(inputs, box, stop, clipper);
  clipper.end();
}

void drawOpenCurve(const LayerInputs& inputs, const Box& box, PathSink& sink) {
  LineClipper clipper(box, sink);
  LineFollower line(clipper);
  if (inputs.growth) {
    followGrown(inputs, box, false, line, [&] { line.lift(); });
    return line.lift();
  }
  for (const Stop& stop : inputs.path->local.stops) {
    if (!stop.joined) line.lift();
    followStop(inputs, box, stop, line);
  }
  line.lift();
}

void drawUnbrokenCurve(const LayerInputs& inputs, const Box& box, PathSink& sink) {
  BorderFollower follower(box, sink);
  LineFollower line(follower);
  const Polygon& closingEdge = inputs.path->local.closingEdge;
  if (inputs.growth) {
    bool closed = false;
    followGrowth(inputs.caches->model(), *inputs.path, *inputs.growth, {box, {}},
                 [&](const GrownStretch& stretch) {
                   closed =
                       closed || (!stretch.joined && !closingEdge.empty() && line.position() &&
                                  length(stretch.points.front() - closingEdge[1]) < kSamePoint);
                   if (closed) return;
                   for (const Vec p : stretch.points) line.add(p);
                 });
    return line.lift();
  }
  for (const Stop& stop : inputs.path->local.stops) {
    // Other unjoined steps lead round the outside of the view.
    const bool closes = stop.isPoint && !stop.joined && !closingEdge.empty() &&
                        length(stop.supertile.place.shift - closingEdge[1]) < kSamePoint;
    if (closes && line.position()) break;
    followStop(inputs, box, stop, line);
  }
  line.lift();
}

void drawGradientCurve(const LayerInputs& inputs, const Box& box, double width,
                       const std::function<PathSink&(Color)>& addColor) {
  std::map<std::array<std::uint8_t, 3>, std::unique_ptr<LineClipper>> clippers;
  const auto sinkFor = [&](const PremultipliedColor& opaque) -> PathSink& {
    const Color color = colorOf(opaque);
    std::unique_ptr<LineClipper>& clipper = clippers[{color.red, color.green, color.blue}];
    if (!clipper) clipper = std::make_unique<LineClipper>(box, addColor(color));
    return *clipper;
  };
  const CurveGradient gradient(inputs.caches->model(), *inputs.path);
  const Walk walk(inputs.caches->model(), box, gradient.depths());
  LineFollower line(sinkFor(gradientAt(0)));
  const auto addGrown = [&](const GrownStretch& stretch) {
    if (!stretch.joined) line.lift();
    double along = 0.5;
    for (const Vec p : stretch.points) {
      const double share = along++ / static_cast<double>(stretch.points.size());
      if (stretch.tile != nullptr)
        line.changeSink(sinkFor(gradient.at(*stretch.tile, share, kGradientColors)), p);
      line.add(p);
    }
  };
  if (inputs.growth) {
    followGrowth(inputs.caches->model(), *inputs.path, *inputs.growth,
                 {box, {}, false, gradient.depths()}, addGrown);
    return line.lift();
  }
  const auto addRun = [&](const Run& run, const Supertile& part, bool /*inside*/) {
    CurveGradient::subdivide(run, part, line.position(), width, [&](Vec p, double along) {
      line.changeSink(sinkFor(gradient.at(part, along, kGradientColors)), p);
      line.add(p);
    });
  };
  for (const Stop& stop : inputs.path->local.stops) {
    if (!stop.joined) line.lift();
    followStop(
        inputs, walk, stop, [&](Vec p) { line.add(p); }, addRun);
  }
  line.lift();
}

}  // namespace supertile
