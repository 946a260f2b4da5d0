#include "paint/mean_tiles.hpp"

#include "substitution/shape_classes.hpp"

namespace supertile {
namespace {

std::vector<MeanTile> mixedByArea(const Geometry& geometry, const std::vector<MeanTile>& below) {
  std::vector<MeanTile> row(below.size());
  for (std::size_t tile = 0; tile < row.size(); ++tile) {
    const std::vector<Placed<double>>& children = geometry.children[directedTile(tile)];
    MeanTile& mean = row[tile];
    double total = 0;
    for (const Placed<double>& child : children) {
      const double area = geometry.shape(child.kind).area;
      const MeanTile& own = below[tileOf(child.kind)];
      for (std::size_t i = 0; i < mean.label.size(); ++i) {
        mean.label[i] += area * own.label[i];
        mean.shape[i] += area * own.shape[i];
      }
      mean.mirrored += area * (child.place.mirrored ? 1 - own.mirrored : own.mirrored);
      mean.direction =
          mean.direction + child.place.turn(own.direction) * (area * geometry.expansion);
      total += area;
    }
    for (double& channel : mean.label) channel /= total;
    for (double& channel : mean.shape) channel /= total;
    mean.mirrored /= total;
    mean.direction = mean.direction / total;
  }
  return row;
}

bool sameMean(const MeanTile& a, const MeanTile& b) {
  const auto near = [](double x, double y) { return std::abs(x - y) < 1e-9; };
  return std::equal(a.label.begin(), a.label.end(), b.label.begin(), near) &&
         std::equal(a.shape.begin(), a.shape.end(), b.shape.begin(), near) &&
         near(a.mirrored, b.mirrored) && near(length(a.direction - b.direction), 0);
}

}  // namespace

Recurrence<MeanTile> meanTilesOf(const Rule& rule, const Geometry& geometry) {
  std::vector<MeanTile> own;
  for (const std::size_t shape : shapeClasses(geometry)) {
    own.push_back({premultiplied(tileColor(rule, own.size())),
                   premultiplied(distinctColor(shape)),
                   0,
                   {1, 0}});
  }
  return {std::move(own),
          [&geometry](const std::vector<MeanTile>& below, int /*depth*/) {
            return mixedByArea(geometry, below);
          },
          sameMean};
}

}  // namespace supertile
