#include "paint/raster/run_overlap.hpp"

#include <random>

#include "substitution/fractal/attractors.hpp"
#include "walk/walk.hpp"

namespace supertile {
namespace {

/// One random point in each square of a grid, if it lies in a supertile.
class SampleGrid {
 public:
  /// Distances over `reach` are of no interest.
  SampleGrid(const Model& model, const Supertile& whole, double reach)
      : bounds_(boundsOf(model, whole)), reach_(reach) {
    const Transform toTile = whole.place.inverse();
    std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): pictures must repeat.
    const auto next = [&] { return static_cast<double>(random()) / std::minstd_rand::max(); };
    for (int y = 0; y < kAcross; ++y) {
      for (int x = 0; x < kAcross; ++x) {
        const Vec share{(x + next()) / kAcross, (y + next()) / kAcross};
        const Vec p = bounds_.low + Vec{share.x * bounds_.size().x, share.y * bounds_.size().y};
        // The line of a neighbour fills a fractal's bays.
        samples_.push_back({p, model.hasFractals()
                                   ? tileHolds(model.geometry(), whole.kind, toTile(p))
                                   : windingNumber(model.hull(whole.kind), toTile(p)) != 0});
      }
    }
  }

  /// Goes along an open path with flat ends. Appends the distance of each sample near it to
  /// `distances`, unless there is a `hull` and it lies outside.
  void measure(const Polygon& path, const Polygon& hull, std::vector<float>& distances) {
    for (std::size_t i = 1; i < path.size(); ++i)
      measureStep(path[i - 1], path[i], i == 1, i + 1 == path.size());
    for (Sample* sample : met_) {
      if (hull.empty() || windingNumber(hull, sample->at) != 0) distances.push_back(sample->toPath);
      sample->toAll = std::min(sample->toAll, std::exchange(sample->toPath, kFar));
    }
    met_.clear();
  }

  /// Of each sample to the nearest path so far.
  [[nodiscard]] std::vector<float> leastDistances() const {
    std::vector<float> distances;
    for (const Sample& sample : samples_) {
      if (sample.toAll < kFar) distances.push_back(sample.toAll);
    }
    return distances;
  }

 private:
  /// So many give what is counted twice to about 0.5/255.
  static constexpr int kAcross = 200;
  static constexpr float kFar = std::numeric_limits<float>::max();

  struct Sample {
    Vec at;
    bool inside = false;
    float toPath = kFar;
    float toAll = kFar;
  };

  [[nodiscard]] Point<std::size_t> squareOf(Vec p) const {
    const auto index = [](double share) {
      return static_cast<std::size_t>(std::clamp<double>(share * kAcross, 0, kAcross - 1));
    };
    return {index((p.x - bounds_.low.x) / bounds_.size().x),
            index((p.y - bounds_.low.y) / bounds_.size().y)};
  }

  void measureStep(Vec a, Vec b, bool flatStart, bool flatEnd) {
    const Box near = boundsOf({a, b}).grown(reach_);
    const Point<std::size_t> first = squareOf(near.low);
    const Point<std::size_t> last = squareOf(near.high);
    for (std::size_t y = first.y; y <= last.y; ++y) {
      for (std::size_t x = first.x; x <= last.x; ++x) {
        Sample& sample = samples_[y * kAcross + x];
        if (!sample.inside || (flatStart && dot(sample.at - a, b - a) < 0) ||
            (flatEnd && dot(sample.at - b, b - a) > 0))
          continue;
        const double distance = length(nearestOnSegment(sample.at, a, b) - sample.at);
        if (!(distance <= reach_)) continue;
        if (sample.toPath == kFar) met_.push_back(&sample);
        sample.toPath = std::min(sample.toPath, static_cast<float>(distance));
      }
    }
  }

  Box bounds_;
  double reach_;
  std::vector<Sample> samples_;
  std::vector<Sample*> met_;  ///< By the present path.
};

double countWithin(const std::vector<float>& sorted, double radius) {
  return static_cast<double>(std::upper_bound(sorted.begin(), sorted.end(), radius) -
                             sorted.begin());
}

}  // namespace

RunOverlap::RunOverlap(const Model& model, const Runs& runs, DirectedTile kind) {
  // In runs across: about as many as a stamp has.
  constexpr double kLog2Across = 3;
  constexpr double kReachInTiles = 1.5;
  const double step = model.log2Expansion();
  const int depth = runs.depth() + std::max(1, static_cast<int>(std::lround(kLog2Across / step)));
  const Supertile whole{kind, depth, {{std::exp2(depth * step), 0}}};
  double largest = 0;
  for (const Shape<double>& shape : model.geometry().shapes)
    largest = std::max(largest, shape.area);
  SampleGrid grid(model, whole, kReachInTiles * std::sqrt(largest));
  Polygon link;
  std::vector<Polygon> links;
  Walk(model, boundsOf(model, whole).grown(1))
      .forEach(whole, runs.depth(), [&](const Supertile& part) {
        Polygon points = transformed(runs.at(part.kind, part.depth).points, part.place);
        if (points.size() < 3) return;
        const Vec entry = std::exchange(points.front(), (points[0] + points[1]) * 0.5);
        const Vec exit = std::exchange(points.back(), (points.back() + points.end()[-2]) * 0.5);
        link.insert(link.end(), {entry, points.front()});
        links.push_back(link);
        grid.measure(points, transformed(model.hull(part.kind), part.place), toRuns_);
        link = {points.back(), exit};
      });
  toAnyRun_ = grid.leastDistances();
  for (const Polygon& each : links) grid.measure(each, {}, toLinks_);
  toLine_ = grid.leastDistances();
  for (std::vector<float>* distances : {&toLine_, &toAnyRun_, &toRuns_, &toLinks_})
    std::sort(distances->begin(), distances->end());
}

double RunOverlap::hiddenAt(double radius) const {
  const double links = countWithin(toLinks_, radius);
  const double excess = countWithin(toRuns_, radius) + links - countWithin(toLine_, radius);
  return std::clamp(excess, 0.0, links) / std::max(links, 1.0);
}

double RunOverlap::freeAt(double radius) const {
  const double added = countWithin(toLine_, radius) - countWithin(toAnyRun_, radius);
  return added / std::max(countWithin(toLinks_, radius), 1.0);
}

double RunOverlap::missedAt(double radius) const {
  const double sum = countWithin(toRuns_, radius) + countWithin(toLinks_, radius);
  return std::max(0.0, 1 - sum / std::max(countWithin(toLine_, radius), 1.0));
}

}  // namespace supertile
