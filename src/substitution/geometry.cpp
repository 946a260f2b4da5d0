#include "substitution/geometry.hpp"

#include <fmt/format.h>

#include "math/error.hpp"
#include "math/text.hpp"

namespace supertile {
namespace {

constexpr double kLeastExpansion = 1.01;
constexpr double kMostExpansion = 1000;
/// Doubles must be able to tell a tile's vertices apart, with room to spare.
constexpr double kSmallestTile = 1e-30;
constexpr double kLargestTile = 1e30;
constexpr double kFarthestTile = 1e5;

class Evaluator {
 public:
  Evaluator(const Rule& rule, Bits bits)
      : rule_(rule), bits_(bits), constants_(evaluateConstants(rule, bits)) {}

  /// Rules repeat a few expressions many times, and at thousands of bits each one is slow.
  const Real& value(const Number& number) {
    const auto [entry, isNew] = values_.try_emplace(number.expression.text());
    if (isNew) entry->second = evaluate(rule_, number, bits_, constants_);
    return entry->second;
  }

  Placed<Real> placed(const Placement& placement) {
    const Point<Real>& turn = direction(placement.rotate);
    // Negating x is negating y and then turning by half.
    return {kindOf(placement.tile, placement.reverse),
            {placement.mirror ? -turn : turn, point(placement.at), placement.mirror}};
  }

  Shape<Real> shape(const Prototile& tile) {
    PolygonOf<Real> outline;
    Box box;
    for (const NumberPair& vertex : tile.outline) {
      outline.push_back(point(vertex));
      box.add(toDouble(outline.back()));
    }
    const double size = std::hypot(box.size().x, box.size().y);
    if (size > kLargestTile || size < kSmallestTile ||
        length(box.middle()) > kFarthestTile * size) {
      rule_.fail(tile.line,
                 fmt::format("tile {}: the outline must be between {:g} and {:g} across, and "
                             "within {:g} of its widths of the origin. Rescale or move it.",
                             inQuotes(tile.name), kSmallestTile, kLargestTile, kFarthestTile));
    }
    dropStraightVertices(outline, size);
    const Polygon rough = toDouble(outline);
    if (!isSimple(rough, size * 1e-9)) {
      rule_.fail(tile.line, fmt::format("tile {}: the outline crosses itself or has no area. List "
                                        "its corners in order around the tile.",
                                        inQuotes(tile.name)));
    }
    if (signedArea(rough) < 0) std::reverse(outline.begin(), outline.end());
    return {outline, centroidOf(outline), signedArea(outline)};
  }

 private:
  Point<Real> point(const NumberPair& pair) { return {value(pair[0]), value(pair[1])}; }

  const Point<Real>& direction(const Number& degrees) {
    const auto [entry, isNew] = directions_.try_emplace(degrees.expression.text());
    if (isNew) {
      entry->second = {Real(0, bits_), Real(0, bits_)};
      mpfr_cosu(entry->second.x.mpfr_ptr(), value(degrees).mpfr_srcptr(), 360, MPFR_RNDN);
      mpfr_sinu(entry->second.y.mpfr_ptr(), value(degrees).mpfr_srcptr(), 360, MPFR_RNDN);
    }
    return entry->second;
  }

  /// Removes vertices that repeat the one before, or that lie on the edge between their neighbours.
  static void dropStraightVertices(PolygonOf<Real>& outline, double size) {
    for (std::size_t i = outline.size(); i-- > 0 && outline.size() > 2;) {
      const std::size_t count = outline.size();
      const Point<Real> nearest =
          nearestOnSegment(outline[i], outline[(i + count - 1) % count], outline[(i + 1) % count]);
      if (length(toDouble(nearest - outline[i])) < size * 1e-25) {
        outline.erase(outline.begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
  }

  const Rule& rule_;
  Bits bits_;
  Expression::Values constants_;
  std::map<std::string, Real> values_;
  std::map<std::string, Point<Real>> directions_;
};

std::vector<std::vector<Placed<double>>> roundedLists(
    const std::vector<std::vector<Placed<Real>>>& lists) {
  std::vector<std::vector<Placed<double>>> result;
  for (const auto& list : lists) {
    auto& rounded = result.emplace_back();
    for (const Placed<Real>& tile : list) rounded.push_back({tile.kind, toDouble(tile.place)});
  }
  return result;
}

}  // namespace

Real evaluate(const Rule& rule, const Number& number, Bits bits,
              const Expression::Values& constants) {
  try {
    return number.expression.evaluate(bits, constants);
  } catch (const InputError& error) {
    rule.fail(number.line, error.what());
  }
}

Expression::Values evaluateConstants(const Rule& rule, Bits bits) {
  Expression::Values values;
  for (const Constant& constant : rule.constants) {
    values.emplace(constant.name, evaluate(rule, constant.value, bits, values));
  }
  return values;
}

ExactGeometry evaluate(const Rule& rule, Bits bits) {
  Evaluator evaluator(rule, bits);
  ExactGeometry geometry;
  geometry.expansion = evaluator.value(rule.expansion);
  if (geometry.expansion < kLeastExpansion || geometry.expansion > kMostExpansion) {
    rule.fail(
        rule.expansion.line,
        fmt::format("the expansion is {:g}, but must be greater than 1 (from {} to {}). Give the "
                    "factor by which a tile grows before it is cut up.",
                    geometry.expansion.toDouble(), kLeastExpansion, kMostExpansion));
  }
  const Real zero(0, bits);
  const Similarity<Real> shrink{{1 / geometry.expansion, zero}, {zero, zero}};
  const Similarity<Real> identity{{zero + 1, zero}, {zero, zero}};
  for (const Prototile& tile : rule.tiles) {
    geometry.seeds.push_back({{kindOf(geometry.shapes.size()), identity}});
    geometry.shapes.push_back(evaluator.shape(tile));
    std::vector<Placed<Real>> children;
    for (const Placement& placement : tile.children) {
      const Placed<Real> child = evaluator.placed(placement);
      children.push_back({child.kind, shrink * child.place});
    }
    geometry.children.push_back(children);
    std::reverse(children.begin(), children.end());
    for (Placed<Real>& child : children) child.kind = reversed(child.kind);
    geometry.children.push_back(std::move(children));
  }
  for (const Patch& patch : rule.patches) {
    auto& seed = geometry.seeds.emplace_back();
    for (const Placement& placement : patch.tiles) seed.push_back(evaluator.placed(placement));
  }
  return geometry;
}

Geometry toDouble(const ExactGeometry& exact) {
  Geometry geometry{
      exact.expansion.toDouble(), {}, roundedLists(exact.children), roundedLists(exact.seeds)};
  for (const Shape<Real>& shape : exact.shapes) {
    geometry.shapes.push_back(
        {toDouble(shape.outline), toDouble(shape.centroid), shape.area.toDouble()});
  }
  return geometry;
}

Geometry evaluate(const Rule& rule) { return toDouble(evaluate(rule, 192)); }

template <class T>
Placed<T> follow(const GeometryOf<T>& geometry, std::size_t tile, const TilePath& path) {
  Placed<T> reached = geometry.seeds[tile].front();
  for (std::size_t step = 0; step < path.size(); ++step) {
    const std::vector<Placed<T>>& children = geometry.children[reached.kind];
    if (path[step] < 1 || path[step] > std::ssize(children)) {
      throw InputError(
          fmt::format("step {} of the path {} asks for child {}, but that tile has {}.", step + 1,
                      toString(path), path[step], children.size()));
    }
    const Placed<T>& child = children[static_cast<std::size_t>(path[step] - 1)];
    reached = {child.kind, reached.place * child.place};
  }
  return reached;
}

template Placed<double> follow(const Geometry&, std::size_t, const TilePath&);
template Placed<Real> follow(const ExactGeometry&, std::size_t, const TilePath&);

}  // namespace supertile
