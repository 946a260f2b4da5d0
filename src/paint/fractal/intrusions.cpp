#include "paint/fractal/intrusions.hpp"

#include <random>

#include "walk/walk.hpp"

namespace supertile {
namespace {

/// A descendant of that depth, picked by area.
Supertile someDescendantOf(const Geometry& geometry, Supertile supertile, int depth,
                           std::minstd_rand& random) {
  while (supertile.depth > depth) {
    const double along = static_cast<double>(random()) / std::minstd_rand::max();
    forEachPart(geometry, Supertile{supertile.kind, supertile.depth, supertile.place},
                [&](const Supertile& part) {
                  if (part.sweeps[0].from <= along) supertile = part;
                });
  }
  return supertile;
}

}  // namespace

/// Far larger supertiles, each placed so that one of its parts is that tile in its own coordinates.
std::vector<Supertile> IntrusionTable::surroundingsOf(std::size_t tile, int depth) const {
  // In parts across. Few then lie on the rim, though it be a dragon's.
  constexpr double kLog2Across = 16;
  constexpr std::size_t kMostAttempts = 400;
  // What borders on a supertile is much the same wherever it lies.
  constexpr std::size_t kPlaces = 2;
  const Geometry& geometry = model_.geometry();
  const int above = static_cast<int>(std::ceil(kLog2Across / model_.log2Expansion()));
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): pictures must repeat.
  std::vector<Supertile> wholes;
  for (std::size_t attempt = 0; attempt < kMostAttempts && wholes.size() < kPlaces; ++attempt) {
    Supertile whole{directedTile((tile + attempt) % geometry.shapes.size()), depth + above, {}};
    const Supertile part = curves_.original(someDescendantOf(geometry, whole, depth, random));
    whole.place = part.place.inverse();
    if (tileOf(part.kind) == tile) wholes.push_back(whole);
  }
  return wholes;
}

Polygon IntrusionTable::centroidsOf(const Supertile& supertile) const {
  Polygon points;
  const auto take = [&](const Supertile& part, bool /*inside*/) {
    if (part.depth > runs_.depth()) return false;
    for (const Vec p : runs_.at(part.kind, part.depth).points) points.push_back(part.place(p));
    return true;
  };
  Walk(model_, {})
      .run(
          supertile, take, [](const Supertile&) {}, true);
  return points;
}

std::vector<Polygon> IntrusionTable::neighboursIn(const Supertile& whole, const Supertile& own,
                                                  const Box& near) const {
  const auto middleOf = [&](const Supertile& supertile) {
    return supertile.place(model_.geometry().shape(supertile.kind).centroid);
  };
  std::vector<Polygon> lines;
  Walk(model_, near).forEach(whole, own.depth, [&](const Supertile& part) {
    if (length(middleOf(part) - middleOf(own)) > 1e-6 * model_.diameter(own.kind))
      lines.push_back(centroidsOf(part));
  });
  return lines;
}

Intrusions IntrusionTable::measure(std::size_t tile, int depth) const {
  // Points in all supertiles of one depth, which take about a tenth of a second. With fewer, the
  // seams of a dragon would turn to grain.
  constexpr double kPointsInAll = 2e6;
  constexpr double kLeastPoints = 5e4;
  constexpr double kMostAcrossTile = 12;
  // So many at a time stay in cache.
  constexpr std::size_t kPointsInBand = 32'768;
  const Supertile own{directedTile(tile), depth, {}};
  const Polygon line = centroidsOf(own);
  const Geometry& geometry = model_.geometry();
  const double tileSize =
      std::sqrt(geometry.shape(own.kind).area / static_cast<double>(line.size()));
  const double reach = kReach * tileSize;
  const Box box = boundsOf(line).grown(reach);
  const double points =
      std::max(kLeastPoints, kPointsInAll / static_cast<double>(geometry.shapes.size()));
  const double spacing =
      std::max(std::sqrt(box.size().x * box.size().y / points), tileSize / kMostAcrossTile);

  std::vector<std::vector<Polygon>> places;
  for (const Supertile& whole : surroundingsOf(tile, depth))
    places.push_back(neighboursIn(whole, own, box.grown(reach)));
  Intrusions intrusions;
  if (places.empty()) return intrusions;
  intrusions.sampleArea = spacing * spacing / static_cast<double>(places.size());
  const auto columns = static_cast<std::size_t>(box.size().x / spacing) + 1;
  const std::size_t rows = kPointsInBand / columns + 1;
  for (Vec corner = box.low; corner.y < box.high.y;
       corner.y += spacing * static_cast<double>(rows)) {
    NearnessGrid grid(corner, {columns, rows}, spacing, line, reach);
    for (const std::vector<Polygon>& neighbours : places) {
      for (const Polygon& neighbour : neighbours) grid.meet(neighbour);
      grid.collect(intrusions.samples);
    }
  }
  intrusions.samples.shrink_to_fit();
  return intrusions;
}

const Intrusions& IntrusionTable::at(std::size_t tile, int depth) {
  return *known_.at(tile, depth,
                    [=, this] { return std::make_unique<const Intrusions>(measure(tile, depth)); });
}

}  // namespace supertile
