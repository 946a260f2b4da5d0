#include "paint/rule_caches.hpp"

#include "paint/raster/stamper.hpp"

namespace supertile {
namespace {

std::vector<PremultipliedColor> ownColors(const Rule& rule) {
  std::vector<PremultipliedColor> colors;
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile)
    colors.push_back(premultiplied(tileColor(rule, tile)));
  return colors;
}

std::vector<PremultipliedColor> mixedByArea(const Geometry& geometry,
                                            const std::vector<PremultipliedColor>& below) {
  std::vector<PremultipliedColor> row(below.size());
  for (std::size_t tile = 0; tile < row.size(); ++tile) {
    double total = 0;
    for (const Placed<double>& child : geometry.children[directedTile(tile)]) {
      const double area = geometry.shape(child.kind).area;
      for (std::size_t i = 0; i < row[tile].size(); ++i)
        row[tile][i] += area * below[tileOf(child.kind)][i];
      total += area;
    }
    for (double& channel : row[tile]) channel /= total;
  }
  return row;
}

bool sameColor(const PremultipliedColor& a, const PremultipliedColor& b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](double x, double y) { return std::abs(x - y) < 1e-9; });
}

}  // namespace

RuleCaches::RuleCaches(std::shared_ptr<const Rule> rule)
    : model_(std::move(rule)),
      runs_(model_),
      centroids_(model_, runs_),
      projector_(model_),
      subpixelTone_(model_),
      meanColors_(
          ownColors(model_.rule()),
          [this](const std::vector<PremultipliedColor>& below, int /*depth*/) {
            return mixedByArea(model_.geometry(), below);
          },
          sameColor) {}

const SeedTraits& RuleCaches::traits(std::size_t seed) {
  const auto [entry, isNew] = traits_.try_emplace(seed);
  if (isNew) entry->second = {windsManyWays(model_, seed), stampVariety(model_, seed)};
  return entry->second;
}

}  // namespace supertile
