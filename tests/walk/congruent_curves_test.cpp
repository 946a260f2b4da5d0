#include "walk/congruent_curves.hpp"

#include <set>

#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "walk/walk.hpp"

namespace supertile::testing {
namespace {

Polygon centroidsIn(const Model& model, const Supertile& supertile) {
  Polygon points;
  Walk(model, {{-1e9, -1e9}, {1e9, 1e9}}).forEach(supertile, 0, [&](const Supertile& tile) {
    points.push_back(entryOf(model, tile));
  });
  return points;
}

std::size_t distinctCurves(const Geometry& geometry) {
  const CongruentCurves curves(geometry);
  std::set<std::size_t> originals;
  for (DirectedTile kind = 0; kind < geometry.kinds(); ++kind)
    originals.insert(tileOf(curves.original({kind, 0, {}}).kind));
  return originals.size();
}

}  // namespace

TEST(CongruentCurves, AnOriginalHasTheSameCentroidsInOrder) {
  const Transform place{{0.6, 0.8}, {3, -2}, true};
  for (const std::string& name : builtinRuleNames()) {
    const Model model(loadRule(name));
    const CongruentCurves curves(model.geometry());
    const int depth = static_cast<int>(4.5 / model.log2Expansion());
    for (DirectedTile kind = 0; kind < model.geometry().kinds(); ++kind) {
      const Polygon own = centroidsIn(model, {kind, depth, place});
      const Polygon copy = centroidsIn(model, curves.original({kind, depth, place}));
      ASSERT_EQ(own.size(), copy.size()) << name;
      double farthest = 0;
      for (std::size_t i = 0; i < own.size(); ++i)
        farthest = std::max(farthest, length(own[i] - copy[i]));
      EXPECT_LT(farthest, 1e-9) << name << " " << kind;
    }
  }
}

TEST(CongruentCurves, FindsMirroredAndReversedCopies) {
  // Of Penrose's twelve tiles, four are copies of sla, four of tla and four of tlc.
  EXPECT_EQ(distinctCurves(Model(loadRule("penrose")).geometry()), 3);
}

TEST(CongruentCurves, TellsApartCurvesThatDifferOnlyFarDown) {
  // A chain of squares, each made of the next. They look alike until the last, which is made of
  // itself in another order.
  Geometry geometry = Model(loadRule("lebesgue")).geometry();
  const std::vector<Placed<double>> children = geometry.children[0];
  constexpr std::size_t kTiles = 12;
  geometry.shapes.assign(kTiles, Shape<double>(geometry.shapes[0]));
  geometry.children.clear();
  for (std::size_t tile = 0; tile < kTiles; ++tile) {
    std::vector<Placed<double>> own = children;
    if (tile + 1 == kTiles) std::swap(own[2], own[3]);
    for (Placed<double>& child : own) child.kind = directedTile(std::min(tile + 1, kTiles - 1));
    geometry.children.push_back(own);
    std::reverse(own.begin(), own.end());
    for (Placed<double>& child : own) child.kind = reversed(child.kind);
    geometry.children.push_back(own);
  }
  EXPECT_EQ(distinctCurves(geometry), kTiles);
}

}  // namespace supertile::testing
