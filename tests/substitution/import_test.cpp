#include "substitution/import/import.hpp"

#include <numbers>
#include <random>

#include "curve/approximant.hpp"
#include "curve/report.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/closed_forms.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

std::shared_ptr<const Rule> imported(const std::string& file, const std::string& name) {
  const std::string text = readFile(dataPath(file));
  return ruleFromText(importRule(text, foreignFormatOf(file).value(), file, name).text, file);
}

std::string importError(ForeignFormat format, const std::string& text) {
  return errorOf([&] { importRule(text, format, "f"); });
}

/// The corners of a plain turtle's path, after so many rewritings.
Polygon turtlePath(std::string word, const std::map<char, std::string>& rules, double degrees,
                   int levels) {
  for (int level = 0; level < levels; ++level) {
    std::string next;
    for (const char c : word) next += rules.contains(c) ? rules.at(c) : std::string(1, c);
    word = next;
  }
  Polygon path{{}};
  double heading = 0;
  for (const char c : word) {
    heading += (c == '+' ? degrees : c == '-' ? -degrees : 0) * std::numbers::pi / 180;
    if (c == 'F') path.push_back(path.back() + Vec{std::cos(heading), std::sin(heading)});
  }
  return path;
}

/// So that it runs from (0, 0) to (1, 0).
Polygon onUnitChord(const Polygon& path, Vec start, Vec end) {
  return transformed(path, Transform{end - start, start}.inverse());
}

}  // namespace

TEST(ClosedForms, NumbersComeBackExactAndShort) {
  for (const auto& [given, expected] :
       std::vector<std::pair<const char*, const char*>>{{"0.75", "3/4"},
                                                        {"0.866", "0.866"},
                                                        {"phi", "(1 + sqrt(5))/2"},
                                                        {"sin(15)", "(-sqrt(2) + sqrt(6))/4"},
                                                        {"1 - 2*cos(360/7)", "1 - 2*cos(360/7)"},
                                                        {"cbrt(2)", "u"}})
    EXPECT_EQ(ClosedForms().text(Expression(given).evaluate(kRelationBits)), expected);
  EXPECT_THAT(ClosedForms().text(mpfr::const_pi(kRelationBits)),
              ::testing::StartsWith("3.14159265358979323846"));
}

TEST(Import, AifsPolygonsGetExactOutlines) {
  for (const auto& [name, corners] : std::vector<std::pair<const char*, std::size_t>>{
           {"Ell", 6}, {"Golden triangles", 3}, {"Two sizes", 4}, {"By function", 3}}) {
    const auto rule = imported("tilings.aifs", name);
    EXPECT_EQ(rule->tiles[0].outline.size(), corners) << name;
    EXPECT_FALSE(rule->misfitLog10) << name;
  }
  EXPECT_THAT(imported("tilings.aifs", "Golden triangles")->text,
              HasSubstr("r = \"(1 + sqrt(5))/2\""));
  EXPECT_THAT(imported("tilings.aifs", "Two sizes")->text, HasSubstr("scale = \"1/2\""));
}

TEST(Import, AifsKeepsItsPartsInOrderAndInPlace) {
  EXPECT_THAT(approximant(evaluate(*imported("tilings.aifs", "1")), 0, 1),
              ElementsAre(Vec{0.25, 0.25}, Vec{0.75, 0.75}, Vec{0.75, 0.25}, Vec{0.25, 0.75}));
  const Report cubic = checkRule(imported("tilings.aifs", "Cubic"), 0);
  EXPECT_NEAR(cubic.fractal.value().boundaryDimension.value(), 1.0934, 1e-4);
  EXPECT_FALSE(cubic.rule->misfitLog10);
}

TEST(Import, AifsThatIsNoPlaneTilingIsRefusedWithTheReason) {
  for (const auto& [text, reason] : std::vector<std::pair<std::string, std::string>>{
           {"@\n$dim=3\nA=2^-1*([0,0,0]|[1,0,0])*A",
            "f:2: this cannot be imported: it lies in 3 dimensions"},
           {"@\n$dim=2\nA=2^-1*([0,0]|[1,0]|[0,1])*A", "its dimension is 1.585"},
           {"@\n$dim=2\n\nA=[1/2,0,0,1/3]*([0,0]|[1,0])*A",
            "f:4: this cannot be imported: one of its maps is no similarity"},
           {"@\n$dim=2\nA=2^-1*([0,0]|[1,0]|[0,1]|[0,1])*A", "overlaps"},
           {"@\n$dim=2\nA=(2^-1|[1,0]*0.3)*A", "not powers of one number"},
           {"@\n$dim=2\nA=(2|[1,0])*A", "do not shrink"},
           {"export function f() { return 2; }\n@@\n@\n$dim=2\nA=f()^-1*A",
            "f:5: this cannot be imported: in A, there is no function \"f\""},
           {"@@import other.aifs\n@:G\nh=1", "never opened"},
           {"@\n$dim=2\nA=" + std::string(500, '(') + "A", "nest more than"},
           {"@\n$dim=2\nA=(1|[1,0])^900*A", "more work"},
           {"@f\nx=0\nret=f(x)\n@\n$dim=2\nA=f(1)*A", "cannot be imported"}})
    EXPECT_THAT(importError(ForeignFormat::Aifs, text), HasSubstr(reason));
}

TEST(Import, EdgeRewritingEndsWhereTheTurtleDoes) {
  const Polygon path = turtlePath("F", {{'F', "F+F+F-F-F"}}, 90, 3);
  const Polygon expected = onUnitChord(path, path.front(), path.back());
  const Geometry geometry = evaluate(*imported("curves.l", "five"));
  const CurveEnds<double> ends(geometry);
  std::size_t i = 0;
  for (TileCursor cursor(geometry, 0, 3); !cursor.done(); cursor.advance())
    EXPECT_TRUE(near(ends.end(cursor.tile()), expected.at(++i)));
  EXPECT_EQ(i, 125U);
}

TEST(Import, NodeRewritingHasTheTurtlesCornersAsCentroids) {
  const Polygon path = turtlePath("X", {{'X', "-YF+XFX+FY-"}, {'Y', "+XF-YFY-FX+"}}, 90, 4);
  const auto rule = imported("curves.l", "Hilbert");
  const Polygon ours = approximant(evaluate(*rule), 0, 4);
  ASSERT_EQ(ours.size(), path.size());
  for (std::size_t i = 0; i < ours.size(); ++i)
    EXPECT_TRUE(near(onUnitChord(ours, ours.front(), ours.back())[i],
                     onUnitChord(path, path.front(), path.back())[i]));
  EXPECT_EQ(rule->tiles[0].outline.size(), 4U);
}

TEST(Import, LSystemsHaveTheKnownBoundaries) {
  for (const auto& [name, dimension] : std::vector<std::pair<const char*, double>>{
           {"Paperfold", 1.5236}, {"Flowsnake", 1.1292}, {"Sweep", 1.2619}, {"Three", 1.2619}}) {
    const auto rule = imported("curves.l", name);
    const Report report = checkRule(rule, rule->seedIndex(rule->defaultSeed));
    EXPECT_NEAR(report.fractal.value().boundaryDimension.value(), dimension, 1e-4) << name;
    EXPECT_TRUE(report.locality && !rule->misfitLog10) << name;
  }
  const auto closed = imported("curves.l", "Degrees");
  EXPECT_TRUE(checkRule(closed, 0).seeds.back().closed);
}

TEST(Import, OtherLSystemsAreRefusedWithTheReason) {
  for (const auto& [text, reason] : std::vector<std::pair<std::string, std::string>>{
           {"\nKoch {\nAngle 6\nAxiom F\nF=F+F--F+F\n}",
            "f:2: \"Koch\" cannot be imported: it fills no area: its dimension is 1.262"},
           {"Angle 16\nAxiom F\nF=FF-[-F+F+F]+[+F-F-F]", "overlap"},
           {"Axiom F\nF=F+F-F", "needs an Angle"},
           {"Angle 3\nF=F+F-F", "no Axiom"},
           {"Angle 3\nAxiom F\nF=F[+F-F", "brackets"},
           {"Angle 3\nAxiom F\nwhat is this", "f:3:"},
           {"Angle 4\nAxiom F\nF=F+F+F+F+", "comes back"},
           {"Angle 4\nAxiom F\nF=" + std::string(3000, 'F'), "limit"}})
    EXPECT_THAT(importError(ForeignFormat::LSystem, text), HasSubstr(reason));
}

TEST(Import, FilesAsPeopleSaveThemGiveTheSameRule) {
  const Folder folder;
  const std::string plain =
      supertile({"import", folder.add("t.l", "T {\nAngle 3\nAxiom F\nF=F+F-F\n}")}).out;
  EXPECT_THAT(plain, HasSubstr("rotate = 90"));
  for (const char* text :
       {"\xEF\xBB\xBFT {\r\n angle=3 ; caf\xC3\xA9 }\r\n\taxiom f\r\n f=f+f\r\n f=-f\r\n}\r\n\x1A",
        "comment {\nprose\n}\nT\n{\nAngle 3\nAxiom: F\nF → F + F − F }"})
    EXPECT_EQ(supertile({"import", folder.add("T.L", text)}).out, plain) << text;
}

TEST(Import, TheCommandAndASourceAgree) {
  const Folder folder;
  const Outcome outcome = supertile({"import", dataPath("curves.l"), "-o", folder / "r.toml"});
  EXPECT_THAT(outcome.err, HasSubstr("\"Hilbert\", the first tiling among 8 entries"));
  const std::string points = supertile({"points", folder / "r.toml", "--level", "2"}).out;
  EXPECT_EQ(linesOf(points).size(), 17U);
  EXPECT_EQ(supertile({"points", dataPath("curves.l"), "--level", "2"}).out, points);
  EXPECT_THAT(supertile({"import", dataPath("curves.l"), "--name", "Hilbret"}).err,
              HasSubstr("Hilbert"));
  const std::string own = folder.add("own.txt", "Angle 3\nAxiom F\nF=F+F-F");
  EXPECT_EQ(supertile({"import", own, "-o", own}).exitCode, 2);
}

TEST(Import, DamagedFilesAreReadOrRefused) {
  std::mt19937 random(14);
  int read = 0;
  for (const auto& [format, sample] :
       {std::pair{ForeignFormat::Aifs,
                  "@\n$dim=2\n$subspace=[s,0]\ns=$companion([1,0])\nA=(1+s)^-1*(1|[1,0]*s)*A"},
        {ForeignFormat::LSystem, "T {\nAngle 8\nAxiom FX\nF=\nX=-FX++F@Q1Y-\nY=+FX--FY[!]+\n}"}}) {
    for (int round = 0; round < 60; ++round) {
      std::string text = sample;
      text[random() % text.size()] = text[random() % text.size()];
      read += importError(format, text) == "no error" ? 1 : 0;
    }
  }
  EXPECT_GT(read, 3);
  EXPECT_LT(read, 100);
}

}  // namespace supertile::testing
