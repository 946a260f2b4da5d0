#include "scene/figure_line.hpp"

#include "scene/gradient.hpp"
#include "scene/trace.hpp"

namespace supertile {
namespace {

constexpr double kGradientColors = 256;

Vec clampedTo(Vec p, const Box& box) {
  return {std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
}

/// The segment's ends, and between them in order the points where it crosses the lines of the box's
/// sides.
Polygon cutAtSides(Vec a, Vec b, const Box& box) {
  std::vector<double> shares;
  for (const Vec side : {box.low, box.high}) {
    if ((a.x < side.x) != (b.x < side.x)) shares.push_back((side.x - a.x) / (b.x - a.x));
    if ((a.y < side.y) != (b.y < side.y)) shares.push_back((side.y - a.y) / (b.y - a.y));
  }
  std::sort(shares.begin(), shares.end());
  Polygon points{a};
  for (const double share : shares) points.push_back(a + (b - a) * share);
  points.push_back(b);
  return points;
}

/// The line with all that is outside pressed onto the border, less what that leaves going to and
/// fro.
Polygon pressedInto(const Polygon& line, const Box& box) {
  Polygon stroke;
  const auto onOneSide = [&](Vec a, Vec b, Vec c) {
    return (a.x == b.x && b.x == c.x && (a.x == box.low.x || a.x == box.high.x)) ||
           (a.y == b.y && b.y == c.y && (a.y == box.low.y || a.y == box.high.y));
  };
  const auto add = [&](Vec p) {
    for (const Vec side : {box.low, box.high})
      p = {std::abs(p.x - side.x) < 1e-4 ? side.x : p.x,
           std::abs(p.y - side.y) < 1e-4 ? side.y : p.y};
    if (stroke.size() >= 2 && onOneSide(stroke[stroke.size() - 2], stroke.back(), p))
      stroke.pop_back();
    if (stroke.empty() || stroke.back() != p) stroke.push_back(p);
  };
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (const Vec p : cutAtSides(line[i - 1], line[i], box)) add(clampedTo(p, box));
  }
  while (stroke.size() >= 2 && onOneSide(stroke[0], stroke[1], stroke[1]))
    stroke.erase(stroke.begin());
  while (stroke.size() >= 2 && onOneSide(stroke[stroke.size() - 2], stroke.back(), stroke.back()))
    stroke.pop_back();
  return stroke;
}

Color colorOf(const Pigment& pigment) {
  const auto byte = [&](std::size_t i) {
    return static_cast<std::uint8_t>(std::lround(pigment[i] * 255));
  };
  return {byte(0), byte(1), byte(2)};
}

}  // namespace

void appendClipped(const Polygon& line, const Box& box, std::vector<Polygon>& pieces) {
  if (line.size() == 1 && box.holds(line[0])) pieces.push_back({line[0], line[0]});
  bool down = false;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Polygon cuts = cutAtSides(line[i - 1], line[i], box);
    for (std::size_t j = 1; j < cuts.size(); ++j) {
      const bool inside = box.holds((cuts[j - 1] + cuts[j]) / 2);
      if (inside && !down) pieces.push_back({cuts[j - 1]});
      if (inside) pieces.back().push_back(cuts[j]);
      down = inside;
    }
  }
}

std::vector<FigureLayer> lineFigure(const Subject& subject, const Scene& scene) {
  const double width = scene.lineWidth * subject.scale;
  const bool plotter = scene.vectorStyle == VectorStyle::Plotter;
  const bool colored = scene.gradient && scene.vectorStyle == VectorStyle::Picture;
  const Size size = subject.sight->size;
  const Box box = Box{{}, {1.0 * size.width, 1.0 * size.height}}.grown(plotter ? 0 : width / 2 + 1);
  const Gradient gradient(subject);
  const Walk walk(subject.toolkit->model(), box, gradient.depths());

  std::vector<FigureLayer> layers;
  std::map<std::string, std::size_t> byColor;
  Polygon line;
  Color color = colored ? colorOf(gradientAt(0)) : scene.foreground;
  const auto lift = [&] {
    const auto [entry, isNew] = byColor.try_emplace(toString(color), layers.size());
    if (isNew) layers.push_back({colored ? entry->first : "line", color, {}, width, false});
    std::vector<Polygon>& paths = layers[entry->second].paths;
    if (!plotter) appendClipped(line, box, paths);
    if (const Polygon stroke = plotter ? pressedInto(line, box) : Polygon{}; stroke.size() > 1)
      paths.push_back(stroke);
    line.clear();
  };
  const auto add = [&](Vec p) {
    if (line.empty() || length(p - line.back()) > 1e-4) line.push_back(p);
  };
  const auto addRun = [&](const Run& run, const Supertile& part, bool /*inside*/) {
    if (!colored) {
      for (const Vec p : run.points) add(part.place(p));
      return;
    }
    Gradient::subdivide(run, part, line.empty() ? std::nullopt : std::optional(line.back()), width,
                        [&](Vec p, double along) {
                          const Color next = colorOf(gradient.at(part, along, kGradientColors));
                          if (next != color && !line.empty()) {
                            const Vec middle = (line.back() + p) / 2;
                            add(middle);
                            lift();
                            add(middle);
                          }
                          color = next;
                          add(p);
                        });
  };
  for (const Stop& stop : subject.sight->surroundings.stops) {
    // Unjoined steps are the closing edge, or lead round the outside of the view.
    const bool closing =
        stop.isPoint && !subject.sight->surroundings.closingEdge.empty() &&
        length(stop.supertile.place.shift - subject.sight->surroundings.closingEdge[1]) < 1e-4;
    if (!stop.joined && plotter && closing && !line.empty()) break;
    if (!stop.joined && !plotter) lift();
    stop.isPoint ? add(stop.supertile.place.shift)
                 : trace(walk, subject.toolkit->runs(), stop.supertile, walk.chord(add), addRun);
  }
  lift();
  return layers;
}

}  // namespace supertile
