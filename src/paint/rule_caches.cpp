#include "paint/rule_caches.hpp"

#include "paint/raster/stamper.hpp"

namespace supertile {
namespace {

std::vector<Pigment> ownPigments(const Rule& rule) {
  std::vector<Pigment> pigments;
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile)
    pigments.push_back(pigmentOf(tileColor(rule, tile)));
  return pigments;
}

std::vector<Pigment> mixedByArea(const Geometry& geometry, const std::vector<Pigment>& below) {
  std::vector<Pigment> row(below.size());
  for (std::size_t tile = 0; tile < row.size(); ++tile) {
    double total = 0;
    for (const Placed<double>& child : geometry.children[kindOf(tile)]) {
      const double area = geometry.shape(child.kind).area;
      for (std::size_t i = 0; i < row[tile].size(); ++i)
        row[tile][i] += area * below[tileOf(child.kind)][i];
      total += area;
    }
    for (double& channel : row[tile]) channel /= total;
  }
  return row;
}

bool samePigment(const Pigment& a, const Pigment& b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](double x, double y) { return std::abs(x - y) < 1e-9; });
}

}  // namespace

Toolkit::Toolkit(std::shared_ptr<const Rule> rule)
    : model_(std::move(rule)),
      runs_(model_),
      locator_(model_),
      grain_(model_),
      pigments_(
          ownPigments(model_.rule()),
          [this](const std::vector<Pigment>& below, int /*depth*/) {
            return mixedByArea(model_.geometry(), below);
          },
          samePigment) {}

const SeedTraits& Toolkit::traits(std::size_t seed) {
  const auto [entry, isNew] = traits_.try_emplace(seed);
  if (isNew) entry->second = {windsManyWays(model_, seed), stampVariety(model_, seed)};
  return entry->second;
}

}  // namespace supertile
