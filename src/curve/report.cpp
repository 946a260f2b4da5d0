#include "curve/report.hpp"

#include "curve/winding.hpp"
#include "math/scatter.hpp"
#include "substitution/matrix.hpp"

namespace supertile {
namespace {

constexpr long kSimplicityTiles = 20'000;
constexpr std::size_t kMostSeedsInFull = 32;

double densityByArea(const Model& model, std::size_t seed, int level) {
  const auto measures = model.measures(level);
  Polygon ends;
  double filled = 0;
  double area = 0;
  for (const Placed<double>& tile : model.geometry().seeds[seed]) {
    ends.push_back(tile.place(model.first(tile.kind, level)));
    ends.push_back(tile.place(model.last(tile.kind, level)));
    filled += tile.place.determinant() * (*measures)[tile.kind].area;
    area += model.geometry().shape(tile.kind).area;
  }
  return std::abs(filled + signedArea(ends)) / area;
}

double densityBySamples(const Model& model, std::size_t seed, int level) {
  constexpr int kSamples = 4000;
  const std::vector<Placed<double>>& tiles = model.geometry().seeds[seed];
  double filled = 0;
  double area = 0;
  int index = 0;
  for (const Placed<double>& tile : tiles) {
    const Polygon outline = transformed(model.geometry().shape(tile.kind).outline, tile.place);
    const Box box = boundsOf(outline);
    for (std::size_t sample = 0; sample < kSamples / tiles.size() + 1; ++sample) {
      const Vec p = scatterPoint(box, ++index);
      if (windingNumber(outline, p) == 0) continue;
      area += box.size().x * box.size().y;
      if (isFilled(FillRule::EvenOdd, windingAt(model, tiles, level, p)))
        filled += box.size().x * box.size().y;
    }
  }
  return area > 0 ? filled / area : 0;
}

Density densityOf(const Model& model, std::size_t seed, bool simple) {
  const int even = 2 * static_cast<int>(std::ceil((simple ? 32 : 5) / model.log2Expansion()));
  const auto measure = simple ? densityByArea : densityBySamples;
  return {measure(model, seed, even + 1), measure(model, seed, even), even, !simple};
}

}  // namespace

bool Report::meetsProposition() const {
  return seeds[chosen].closed && !edges.failure &&
         std::any_of(anchors.begin(), anchors.end(),
                     [](const Anchor& anchor) { return anchor.inner() && anchor.nested(); });
}

Report checkRule(std::shared_ptr<const Rule> rule, std::size_t seed) {
  const Model model(rule);
  const Geometry& geometry = model.geometry();
  const Seams seams(*rule, geometry, model.exactTiles(1024));
  Report report;
  report.expansion = geometry.expansion;
  report.matrix = substitutionMatrix(*rule);
  report.primitive = isPrimitive(*rule);
  report.power = stepOnePower(*rule);
  const std::vector<std::string> names = rule->seedNames();
  report.seeds.reserve(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    report.seeds.push_back(
        {names[i], seams.start(i), seams.end(i), seams.closed(i), seams.firstJump(i), {}, {}});
    if (i != seed && names.size() > kMostSeedsInFull) continue;
    const Simplicity simplicity = testSimplicity(*rule, geometry, i, kSimplicityTiles);
    report.seeds.back().simplicity = simplicity;
    report.seeds.back().density = densityOf(model, i, !simplicity.contact);
  }
  report.chosen = seed;
  report.frequencies = tileFrequencies(*rule, seed, geometry.expansion);
  report.edges = seams.edgeSharing(seed);
  if (seed < rule->tiles.size()) report.anchors = findAnchors(geometry, seed);
  report.rule = std::move(rule);
  return report;
}

}  // namespace supertile
