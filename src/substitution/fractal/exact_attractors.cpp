#include "substitution/fractal/exact_attractors.hpp"

#include "math/linear_system.hpp"

namespace supertile {

std::vector<Placed<Real>> ExactAttractors::childrenOf(std::size_t tile) const {
  std::vector<Placed<Real>> children;
  for (std::size_t i = 0; i < attractors_.tiles.tiles[tile].children.size(); ++i)
    children.push_back(*tiles_.child(directedTile(tile), i));
  return children;
}

std::vector<std::vector<Real>> ExactAttractors::identity(std::size_t unknowns) const {
  // Most factors stay 0, and take less room at a low precision.
  std::vector rows(unknowns, std::vector(unknowns + 1, Real(0, 32)));
  for (std::size_t i = 0; i < unknowns; ++i) rows[i][i] = Real(1, tiles_.bits());
  return rows;
}

void ExactAttractors::solveAreas(const std::vector<std::size_t>& fractal,
                                 const std::vector<std::size_t>& rowOf) {
  const Real shrink = 1 / (tiles_.expansion() * tiles_.expansion());
  std::vector<std::vector<Real>> rows = identity(fractal.size());
  for (const std::size_t tile : fractal) {
    std::vector<Real>& row = rows[rowOf[tile]];
    if (attractors_.measuredAreas[tile] > 0) {
      row.back() = Real(attractors_.measuredAreas[tile], tiles_.bits());
      continue;
    }
    for (const Placement& child : attractors_.tiles.tiles[tile].children) {
      if (isFractal(child.tile)) {
        row[rowOf[child.tile]] = row[rowOf[child.tile]] - shrink;
      } else {
        row.back() = row.back() + shrink * masses_[child.tile].area;
      }
    }
  }
  const std::vector<Real> areas = solveLinear(std::move(rows));
  for (const std::size_t tile : fractal) masses_[tile].area = areas[rowOf[tile]];
}

void ExactAttractors::solveCentroids(const std::vector<std::size_t>& fractal,
                                     const std::vector<std::size_t>& rowOf) {
  std::vector<std::vector<Real>> rows = identity(2 * fractal.size());
  for (const std::size_t tile : fractal) {
    const std::vector<Placed<Real>> children = childrenOf(tile);
    Real total(0, tiles_.bits());
    for (const Placed<Real>& child : children) total += masses_[tileOf(child.kind)].area;
    const auto add = [&](std::size_t column, const Point<Real>& change) {
      Real& x = rows[2 * rowOf[tile]][column];
      Real& y = rows[2 * rowOf[tile] + 1][column];
      x = x + change.x;
      y = y + change.y;
    };
    for (const Placed<Real>& child : children) {
      const std::size_t below = tileOf(child.kind);
      const Real share = masses_[below].area / total;
      add(rows.size(),
          (isFractal(below) ? child.place.shift : child.place(masses_[below].centroid)) * share);
      if (!isFractal(below)) continue;
      add(2 * rowOf[below], child.place.turn({-share, Real(0)}));
      add(2 * rowOf[below] + 1, child.place.turn({Real(0), -share}));
    }
  }
  const std::vector<Real> solved = solveLinear(std::move(rows));
  for (const std::size_t tile : fractal)
    masses_[tile].centroid = {solved[2 * rowOf[tile]], solved[2 * rowOf[tile] + 1]};
}

const ExactAttractors::Mass& ExactAttractors::mass(std::size_t tile) {
  if (!masses_.empty()) return masses_[tile];
  masses_.resize(attractors_.tiles.tiles.size());
  std::vector<std::size_t> fractal;
  std::vector<std::size_t> rowOf;
  for (std::size_t i = 0; i < masses_.size(); ++i) {
    rowOf.push_back(fractal.size());
    if (isFractal(i)) {
      fractal.push_back(i);
    } else {
      const auto shape = tiles_.shape(directedTile(i));
      masses_[i] = {shape->area, shape->centroid};
    }
  }
  solveAreas(fractal, rowOf);
  solveCentroids(fractal, rowOf);
  return masses_[tile];
}

const PolygonOf<Real>& ExactAttractors::hull(std::size_t tile) {
  if (!hulls_.empty()) return hulls_[tile];
  const std::vector<std::vector<HullCorner>>& corners = attractors_.corners;
  std::vector<std::size_t> firstOf{0};
  for (const std::vector<HullCorner>& own : corners) firstOf.push_back(firstOf.back() + own.size());
  std::vector<Placed<Real>> links;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    for (const HullCorner& corner : corners[i]) {
      const ExactTiles::Tile child = tiles_.child(directedTile(i), corner.child);
      if (isFractal(tileOf(child->kind))) {
        links.push_back({firstOf[tileOf(child->kind)] + corner.corner, child->place});
        continue;
      }
      // A map that takes everything to the polygon's corner.
      const Real zero(0, tiles_.bits());
      const Point<Real> end = child->place(tiles_.shape(child->kind)->outline[corner.corner]);
      links.push_back({links.size(), {{zero, zero}, end}});
    }
  }
  const std::vector<Point<Real>> points = limitPoints(links);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    hulls_.emplace_back(points.begin() + static_cast<std::ptrdiff_t>(firstOf[i]),
                        points.begin() + static_cast<std::ptrdiff_t>(firstOf[i + 1]));
  }
  return hulls_[tile];
}

}  // namespace supertile
