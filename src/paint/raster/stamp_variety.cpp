#include "paint/raster/stamp_variety.hpp"

#include <set>

#include "paint/raster/stamp_key.hpp"

namespace supertile {
namespace {

/// About all the kinds and orientations of the supertiles that one view holds, each once.
std::vector<Placed<double>> orientedKinds(const Model& model, std::size_t seed) {
  // A view is about 2^7 stamps across. Beyond this many, stamps are at their smallest anyway.
  constexpr double kHalvingsInView = 7;
  constexpr std::size_t kMostCounted = 2000;
  std::vector<Placed<double>> generation = model.geometry().seeds[seed];
  for (int level = 0;
       level * model.log2Expansion() < kHalvingsInView && generation.size() < kMostCounted;
       ++level) {
    std::set<StampKey> seen;
    std::vector<Placed<double>> next;
    for (const Placed<double>& parent : generation) {
      for (const Placed<double>& child : model.geometry().children[parent.kind]) {
        const Transform place = parent.place * child.place;
        if (seen.insert(classify(child.kind, 0, place).first).second)
          next.push_back({child.kind, place});
      }
    }
    generation = std::move(next);
  }
  return generation;
}

}  // namespace

double stampVariety(const Model& model, std::size_t seed) {
  return static_cast<double>(orientedKinds(model, seed).size());
}

double curveVariety(const Model& model, const CongruentCurves& curves, std::size_t seed) {
  std::set<StampKey> seen;
  for (const Placed<double>& tile : orientedKinds(model, seed)) {
    const Supertile original = forwards(curves.original({tile.kind, 0, tile.place}));
    seen.insert(classify(original.kind, 0, unmirrored(original.place)).first);
  }
  return static_cast<double>(seen.size());
}

}  // namespace supertile
