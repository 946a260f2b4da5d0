#include "curve/locality.hpp"

#include <queue>

#include "curve/curve_ends.hpp"

namespace supertile {
namespace {

/// Branch and bound over pairs of tiles. Two points lie in different children of some tile, so the
/// pairs of siblings start it.
class LocalitySearch {
 public:
  explicit LocalitySearch(const Geometry& geometry) : geometry_(geometry), ends_(geometry) {
    for (const Shape<double>& shape : geometry.shapes) {
      centres_.push_back(boundsOf(shape.outline).middle());
      radii_.push_back(0);
      for (const Vec p : shape.outline)
        radii_.back() = std::max(radii_.back(), length(p - centres_.back()));
    }
  }

  double run(std::size_t seed, std::size_t mostPairs) {
    std::vector<const std::vector<Placed<double>>*> groups{&geometry_.seeds[seed]};
    std::vector<bool> seen(geometry_.shapes.size());
    for (std::size_t at = 0; at < groups.size(); ++at) {
      const std::vector<Placed<double>>& pieces = *groups[at];
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (!seen[tileOf(pieces[i].kind)]) groups.push_back(&geometry_.children[pieces[i].kind]);
        seen[tileOf(pieces[i].kind)] = true;
        double between = 0;
        for (std::size_t j = i + 1; j < pieces.size() && (j == i + 1 || pairs_ < mostPairs); ++j) {
          consider(pieces[i], pieces[j], between);
          between += areaOf(pieces[j]);
        }
      }
    }
    while (!open_.empty() && open_.top().bound > best_ * kSlack && pairs_ < mostPairs) {
      const Pair pair = open_.top();
      open_.pop();
      split(pair);
    }
    return best_;
  }

 private:
  static constexpr double kSlack = 1.0005;
  /// Tiles that follow each other meet in the same few ways at all levels, so they are followed
  /// only down to this scale.
  static constexpr double kLeastSeamScale = 1.0 / 200;

  struct Pair {
    double bound = 0;
    Placed<double> before;
    Placed<double> after;
    double between = 0;  ///< The area of the tiles that are visited between them.

    bool operator<(const Pair& other) const { return bound < other.bound; }
  };

  [[nodiscard]] double areaOf(const Placed<double>& tile) const {
    return geometry_.shape(tile.kind).area * std::abs(tile.place.determinant());
  }
  [[nodiscard]] double radiusOf(const Placed<double>& tile) const {
    return radii_[tileOf(tile.kind)] * scaleOf(tile.place);
  }

  void consider(const Placed<double>& before, const Placed<double>& after, double between) {
    ++pairs_;
    const auto reach = [&](Vec a, Vec b, double area) {
      if (area > 0) best_ = std::max(best_, dot(a - b, a - b) / area);
    };
    reach(ends_.end(before), ends_.start(after), between);
    reach(ends_.start(before), ends_.start(after), between + areaOf(before));
    reach(ends_.start(before), ends_.end(after), between + areaOf(before) + areaOf(after));
    if (between == 0 && std::max(scaleOf(before.place), scaleOf(after.place)) *
                                geometry_.expansion * geometry_.expansion <
                            kLeastSeamScale)
      return;
    const double farthest = radiusOf(before) + radiusOf(after) +
                            length(before.place(centres_[tileOf(before.kind)]) -
                                   after.place(centres_[tileOf(after.kind)]));
    const double bound =
        between > 0 ? farthest * farthest / between : std::numeric_limits<double>::infinity();
    if (bound > best_ * kSlack) open_.push({bound, before, after, between});
  }

  /// Replaces the larger of the two by its children.
  void split(const Pair& pair) {
    const bool first = radiusOf(pair.before) > radiusOf(pair.after);
    const Placed<double>& parent = first ? pair.before : pair.after;
    double between = pair.between;
    // From the child that is nearest along the curve.
    for (const Placed<double>& child :
         geometry_.children[first ? reversed(parent.kind) : parent.kind]) {
      const Placed<double> part{first ? reversed(child.kind) : child.kind,
                                parent.place * child.place};
      consider(first ? part : pair.before, first ? pair.after : part, between);
      between += areaOf(part);
    }
  }

  const Geometry& geometry_;
  CurveEnds<double> ends_;
  Polygon centres_;
  std::vector<double> radii_;
  std::priority_queue<Pair> open_;
  std::size_t pairs_ = 0;
  double best_ = 0;
};

}  // namespace

double localityOf(const Geometry& geometry, std::size_t seed, std::size_t mostPairs) {
  return LocalitySearch(geometry).run(seed, mostPairs);
}

}  // namespace supertile
