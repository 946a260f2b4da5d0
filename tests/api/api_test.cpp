#include <supertile/supertile.hpp>

#include "support/expect.hpp"
#include "support/pictures.hpp"
#include "support/process.hpp"

namespace supertile::testing {

TEST(Library, ARuleTellsOfItself) {
  const Substitution rule = Substitution::load("equithirds");
  EXPECT_EQ(rule.expansion(), std::sqrt(3.0));
  EXPECT_THAT(rule.prototiles(), ElementsAre("A+", "A-", "B+", "B-"));
  EXPECT_EQ(rule.seeds().back(), "rhombus");
  EXPECT_THAT(rule.matrix()[2], ElementsAre(0, 3, 0, 0));
  EXPECT_EQ(Substitution::parse(rule.text()).defaultSeed(), "B+");
  EXPECT_THAT(Substitution::builtinNames(), ::testing::Contains("penrose"));
  EXPECT_THAT(errorOf([] { Substitution::parse("expansion = 2", "mine"); }), HasSubstr("mine:1"));
}

TEST(Library, ACurveHasPointsTilesAndValues) {
  const Curve curve(Substitution::load("lebesgue"));
  EXPECT_THAT(curve.points(1), ElementsAre(Position{0.25, 0.25}, Position{0.25, 0.75},
                                           Position{0.75, 0.25}, Position{0.75, 0.75}));
  EXPECT_EQ(curve.tileCount(40), "1208925819614629174706176");
  std::vector<PlacedTile> tiles;
  curve.forEachTile(1, [&](const PlacedTile& tile) {
    tiles.push_back(tile);
    return tiles.size() < 2;
  });
  ASSERT_EQ(tiles.size(), 2U);
  EXPECT_EQ(tiles[1].name, "B");
  EXPECT_THAT(tiles[1].corners, ::testing::Contains(Position{0.5, 1}));

  // By the paper's equation (1), 1/4 = 0.0202... in base 3 goes to (0, 1).
  EXPECT_EQ(curve.at("1/4", 40).y, "1");
  EXPECT_NEAR(curve.at(0.25).y, 1, 1e-15);
  const ExactPosition deep = curve.point(100, "123456789012345678901234567890", 50);
  EXPECT_EQ(curve.locate(100, deep).value_or(TileAddress{}).index,
            "123456789012345678901234567890");
  EXPECT_EQ(curve.locate(2, {"0.5", "0.5"}).value_or(TileAddress{}).from, "8/81");
  EXPECT_FALSE(curve.locate(2, {"2", "0"}));

  Curve other = curve;
  other = Curve(curve.substitution(), "A", Curve::Intervals::OfTheTheorem);
  EXPECT_EQ(other.locate(1, {"0.1", "0.1"}).value_or(TileAddress{}).to, "1/7");
}

TEST(Library, ACurveAnswersQueries) {
  const Curve curve(Substitution::load("lebesgue"));
  std::vector<FoundTile> tiles;
  curve.findTiles(2, {{{{{"0.3", "0.3"}, {"2/5", "0.6"}}}}, true}, [&](const FoundTile& found) {
    tiles.push_back(found);
    return true;
  });
  ASSERT_EQ(tiles.size(), 2U);
  EXPECT_EQ(tiles[1].tile.centroid, (Position{0.375, 0.625}));
  EXPECT_THAT(tiles[1].neighbours, ElementsAre("4", "5", "8", "13"));
  EXPECT_THAT(curve.indicesAt(2, std::vector<Position>{{0.4, 0.6}, {2, 0}}), ElementsAre("7", ""));

  const Curve dragon(importText("Angle 3\nAxiom F\nF=F+F-F").substitution);
  EXPECT_EQ(dragon.tileCount(2), "9");
  const SearchResult found = searchCurves(curve, {.relabel = true, .limit = 1});
  EXPECT_TRUE(check(Curve(Substitution::parse(found.curves.at(0).text))).continuous);
}

TEST(Library, BadArgumentsThrowInputErrors) {
  const Curve curve(Substitution::load("hilbert"));
  EXPECT_THAT(errorOf([&] { Curve(curve.substitution(), "pairs"); }), HasSubstr("\"pair\""));
  EXPECT_THAT(errorOf([&] { return curve.points(-1); }), HasSubstr("from 0 to"));
  EXPECT_THAT(errorOf([&] { return curve.points(30); }), HasSubstr("level 12 or below"));
  EXPECT_THAT(errorOf([&] { return curve.at(std::nan("")); }), HasSubstr("from 0 to 1"));
  for (const char* index : {"0", "5", "x"})
    EXPECT_THAT(errorOf([&] { return curve.point(1, index, 5); }), HasSubstr("no tile"));
  Drawing drawing(curve);
  const std::string before = drawing.text();
  EXPECT_THAT(errorOf([&] { drawing.set("spam", "1"); }), HasSubstr("\"span\""));
  EXPECT_THAT(errorOf([&] { drawing.set("level", "-1"); }), HasSubstr("plane set"));
  EXPECT_EQ(drawing.text(), before);
  EXPECT_THAT(errorOf([&] { return drawing.set("level", "20").layers(); }), HasSubstr("Lower"));
}

TEST(Library, CheckFindsThePapersPlaneSet) {
  const Substitution rule = Substitution::load("equithirds");
  const Properties found = check(Curve(rule));
  EXPECT_TRUE(found.closed && found.continuous && found.simple && found.meetsProposition);
  EXPECT_THAT(found.anchors.back().path, ElementsAre(3, 2, 1, 2));
  EXPECT_NEAR(found.anchors.back().fixedPoint.x, 5.0 / 16, 1e-12);
  EXPECT_FALSE(check(Curve(rule, "A+")).closed);
}

TEST(Library, ADrawingIsTheSceneThatTheProgramDraws) {
  const Folder folder;
  Drawing drawing(Curve(Substitution::load("equithirds")));
  drawing.set("mode", "line").showPlaneSet();
  ASSERT_EQ(supertile(words("render equithirds --plane --mode line -o") + Words{folder / "s.toml"})
                .exitCode,
            0);
  EXPECT_EQ(drawing.text(), readFile(folder / "s.toml"));

  const Drawing copy = Drawing::parse(drawing.text());
  drawing.set("span", "1e-300");
  EXPECT_EQ(copy.level(), 1);
  EXPECT_GT(drawing.level(), 1000);
  EXPECT_EQ(drawing.get("span"), "1e-300");
  const PathLayer line = drawing.layers().at(0);
  EXPECT_EQ(line.rgba, 0xf2b85affU);
  EXPECT_EQ(line.strokeWidth, 1.5);
  EXPECT_FALSE(line.paths.empty());
}

TEST(Library, ADrawingHasThePixelsOfTheProgram) {
  const Folder folder;
  Drawing drawing(Curve(Substitution::load("penrose")));
  drawing.set("size", "301x170").set("background", "#20406080");
  for (const char* tileSize : {"9", "0.4"}) {
    drawing.set("tile-size", tileSize);
    const Outcome outcome = supertile({"render", folder.add("s.toml", drawing.text()), "--renderer",
                                       "cpu", "-o", folder / "s.png"});
    ASSERT_EQ(outcome.exitCode, 0) << outcome.err;
    const Pixels pixels = drawing.pixels();
    EXPECT_EQ(std::pair(pixels.width, pixels.height), std::pair(301, 170));
    EXPECT_TRUE(pixels.rgba == readPng(folder / "s.png").pixels) << tileSize;
  }
  EXPECT_THROW(static_cast<void>(drawing.set("size", "20000x20000").pixels()), InputError);
}

}  // namespace supertile::testing
