#include "paint/vector/figure_curve.hpp"

#include "paint/gradient.hpp"
#include "paint/vector/path_clippers.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

constexpr double kGradientColors = 256;
/// In pixels. Points this close are one.
constexpr double kSamePoint = 1e-4;

/// Follows a line, and leaves out points that repeat the one before.
class Stylus {
 public:
  explicit Stylus(PathSink& sink) : sink_(&sink) {}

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
void followStop(const Subject& subject, const Walk& walk, const Stop& stop, OnPoint point,
                OnRun onRun) {
  if (stop.isPoint) return point(stop.supertile.place.shift);
  trace(walk, subject.toolkit->runs(), stop.supertile, walk.chord(point), onRun);
}

template <class Sink>
void followStop(const Subject& subject, const Box& box, const Stop& stop, Sink& sink) {
  followStop(
      subject, Walk(subject.toolkit->model(), box), stop, [&](Vec p) { sink.add(p); },
      [&](const Run& run, const Supertile& part, bool /*inside*/) {
        for (const Vec p : run.points) sink.add(part.place(p));
      });
}

Color colorOf(const Pigment& pigment) {
  const auto byte = [&](std::size_t i) {
    return static_cast<std::uint8_t>(std::lround(pigment[i] * 255));
  };
  return {byte(0), byte(1), byte(2)};
}

}  // namespace

void drawClosedCurve(const Subject& subject, const Box& box, PathSink& sink) {
  PolygonClipper clipper(box, sink);
  for (const Stop& stop : subject.sight->surroundings.stops)
    followStop(subject, box, stop, clipper);
  clipper.end();
}

void drawOpenCurve(const Subject& subject, const Box& box, PathSink& sink) {
  LineClipper clipper(box, sink);
  Stylus stylus(clipper);
  for (const Stop& stop : subject.sight->surroundings.stops) {
    if (!stop.joined) stylus.lift();
    followStop(subject, box, stop, stylus);
  }
  stylus.lift();
}

void drawUnbrokenCurve(const Subject& subject, const Box& box, PathSink& sink) {
  BorderFollower follower(box, sink);
  Stylus stylus(follower);
  const Polygon& closingEdge = subject.sight->surroundings.closingEdge;
  for (const Stop& stop : subject.sight->surroundings.stops) {
    // Other unjoined steps lead round the outside of the view.
    const bool closes = stop.isPoint && !stop.joined && !closingEdge.empty() &&
                        length(stop.supertile.place.shift - closingEdge[1]) < kSamePoint;
    if (closes && stylus.position()) break;
    followStop(subject, box, stop, stylus);
  }
  stylus.lift();
}

void drawGradientCurve(const Subject& subject, const Box& box, double width,
                       const std::function<PathSink&(Color)>& addColor) {
  std::map<std::array<std::uint8_t, 3>, std::unique_ptr<LineClipper>> clippers;
  const auto sinkFor = [&](const Pigment& pigment) -> PathSink& {
    const Color color = colorOf(pigment);
    std::unique_ptr<LineClipper>& clipper = clippers[{color.red, color.green, color.blue}];
    if (!clipper) clipper = std::make_unique<LineClipper>(box, addColor(color));
    return *clipper;
  };
  const Gradient gradient(subject);
  const Walk walk(subject.toolkit->model(), box, gradient.depths());
  Stylus stylus(sinkFor(gradientAt(0)));
  const auto addRun = [&](const Run& run, const Supertile& part, bool /*inside*/) {
    Gradient::subdivide(run, part, stylus.position(), width, [&](Vec p, double along) {
      stylus.changeSink(sinkFor(gradient.at(part, along, kGradientColors)), p);
      stylus.add(p);
    });
  };
  for (const Stop& stop : subject.sight->surroundings.stops) {
    if (!stop.joined) stylus.lift();
    followStop(
        subject, walk, stop, [&](Vec p) { stylus.add(p); }, addRun);
  }
  stylus.lift();
}

}  // namespace supertile
