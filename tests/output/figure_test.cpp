#include "output/sheet/paper_figure.hpp"
#include "scene/palette.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/readers.hpp"
#include "support/rules.hpp"
#include "support/seen_difference.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

Sheet figureOn(const std::string& rule, PaperFigure::Kind kind) {
  Shot shot = shotOf(rule, loadRule(rule)->defaultSeed, "mode line");
  paletteNamed("print").applyTo(shot.scene);
  return drawPaperFigure(PaperFigure::of(kind), shot, nullptr);
}

Words textsOf(const Sheet& sheet) {
  Words texts;
  for (const Sheet::Text& text : sheet.texts) texts.push_back(text.text);
  return texts;
}

const FigureLayer& layerOf(const Sheet& sheet, std::string_view name) {
  return std::ranges::find(sheet.paths, name,
                           [](const Sheet::Paths& paths) { return paths.layer.name; })
      ->layer;
}

std::string made(const Words& arguments, const std::string& file) {
  const Outcome outcome = supertile(arguments + Words{"-o", file});
  EXPECT_EQ(outcome.exitCode, 0);
  EXPECT_EQ(outcome.err, "");
  return file;
}

/// By Poppler.
Image pictureOfPdf(const std::string& file, int dpi, Size size) {
  run({"pdftocairo", "-png", "-singlefile", "-r", std::to_string(dpi), "-W",
       std::to_string(size.width), "-H", std::to_string(size.height), file, file});
  return readPng(file + ".png");
}

/// The most blank pixels at any side.
double widestMargin(const Image& image) {
  const Samples red = channel(image, 0);
  Box ink;
  for (std::size_t at = 0; at < red.size(); ++at) {
    const auto [y, x] = std::div(static_cast<int>(at), image.size.width);
    if (red[at] != 255) ink.add({1.0 * x, 1.0 * y});
  }
  return std::max({ink.low.x, ink.low.y, image.size.width - 1 - ink.high.x,
                   image.size.height - 1 - ink.high.y});
}

}  // namespace

TEST(Figures, TheRuleShowsEachTileAtOneScaleWithItsNameAndNumber) {
  const Sheet sheet = figureOn("fibonacci", PaperFigure::Kind::Rule);
  // As in the paper's figures of the substitution and of its orders.
  EXPECT_EQ(textsOf(sheet), words("a a 1 c 2 b 3 d 4 b a 1 c 2 c a 1 b 2 d a 1"));
  const std::vector<Polygon>& tiles = layerOf(sheet, "tiles").paths;
  ASSERT_EQ(tiles.size(), 13U);
  const double area = std::abs(signedArea(tiles[0]));
  EXPECT_NEAR(std::abs(signedArea(tiles[1])), area, 1e-6);
  EXPECT_NEAR(std::abs(signedArea(tiles[12])), area, 1e-6);
  EXPECT_NEAR(area / std::abs(signedArea(tiles[4])), std::numbers::phi + 1, 1e-9);
  // The page has y down, and c lies above a.
  EXPECT_LT(centroidOf(tiles[2]).y, centroidOf(tiles[1]).y);
  EXPECT_THAT(textsOf(figureOn("gosper", PaperFigure::Kind::Rule)),
              ::testing::IsSupersetOf({"2←", "4", "← visited in reverse"}));
}

TEST(Figures, EveryRulesLabelsLieInItsTilesOnAPageOfTheWidth) {
  for (const std::string& rule : polygonalRuleNames() + realRuleNames()) {
    const Sheet sheet = figureOn(rule, PaperFigure::Kind::Rule);
    EXPECT_LE(sheet.size.x, 161 * kPointsInMillimetre) << rule;
    std::size_t text = 0;
    for (const Polygon& tile : layerOf(sheet, "tiles").paths) {
      const auto inside = [&] {
        return text < sheet.texts.size() && windingNumber(tile, sheet.texts[text].at) != 0;
      };
      ASSERT_TRUE(inside()) << rule << " " << text;
      while (inside()) ++text;
    }
  }
}

TEST(Figures, TheCantorSetHasThePapersIntervals) {
  const Sheet sheet = figureOn("fibonacci", PaperFigure::Kind::Cantor);
  EXPECT_THAT(textsOf(sheet),
              ::testing::IsSupersetOf({"Step 0", "Step 3", "1/7", "2/7", "6/7", "I", "9", "d"}));
  const Polygon whole = sheet.paths[0].layer.paths[0];
  const Polygon second = sheet.paths[1].layer.paths[3];
  EXPECT_NEAR((second[0].x - whole[0].x) / (whole[1].x - whole[0].x), 2.0 / 7, 1e-9);
  EXPECT_NEAR((second[1].x - whole[0].x) / (whole[1].x - whole[0].x), 3.0 / 7, 1e-9);
}

TEST(Figures, AllFormatsAreCroppedAndAlikeAndTheirTextIsReal) {
  const Folder folder;
  for (const auto& [figure, word] : {std::pair{"rule pinwheel", "Lw"},
                                     {"levels rauzy --mode tiles --curve", "Level 4"},
                                     {"cantor penrose", "Step 3"}}) {
    const Words command = Words{"figure"} + words(figure);
    const Image png = readPng(made(command + words("--dpi 288"), folder / "x.png"));
    const std::string pdf = made(command, folder / "x.pdf");
    const std::string svg = made(command, folder / "x.svg");
    run({"rsvg-convert", "-d", "288", "-p", "288", svg, "-o", folder / "svg.png"});
    EXPECT_LE(widestMargin(png), 20) << figure;
    // Both put each letter on a whole pixel, and not always the same one.
    const SeenDifference fromPdf = seenDifference(png, pictureOfPdf(pdf, 288, png.size));
    EXPECT_LT(fromPdf.mean, 0.5) << figure;
    EXPECT_LT(fromPdf.worst, 100) << figure;
    EXPECT_LT(seenDifference(png, readPng(folder / "svg.png")).mean, 3) << figure;
    EXPECT_THAT(run({"pdftotext", pdf, "-"}).out, HasSubstr(word));
    EXPECT_EQ(linesOf(run({"pdfimages", "-list", pdf}).out).size(), 2U) << figure;
    EXPECT_THAT(readFile(svg), HasSubstr(fmt::format(">{}</text>", word)));
  }
}

TEST(Figures, AUsersNameStaysText) {
  const Folder folder;
  const std::string rule = folder.add("rule.toml", R"toml(format = 1
name = "(a) \\ <b> \u0001"
expansion = 2
[tiles."<é&)\\"]
outline = [[0, 0], [1, 0], [1, 1], [0, 1]]
children = [{ tile = "<é&)\\" }, { tile = "<é&)\\", at = [0, 1] }, { tile = "<é&)\\", at = [1, 1] }, { tile = "<é&)\\", at = [1, 0] }]
)toml");
  EXPECT_THAT(run({"pdftotext", made({"figure", "rule", rule}, folder / "x.pdf"), "-"}).out,
              HasSubstr("<é&)\\"));
  EXPECT_THAT(run({"xmllint", "--xpath", "string(//*[local-name()='text'])",
                   made({"figure", "rule", rule}, folder / "x.svg")})
                  .out,
              HasSubstr("<é&)\\"));
}

TEST(Figures, TooMuchIsRefusedWithWhatWouldFit) {
  const Folder folder;
  for (const auto& [figure, cause] : {std::pair{"cantor hilbert --levels 9:12", "End at step 7"},
                                      {"levels hilbert --levels 30", "would fit"},
                                      {"levels hilbert --levels 3:1", "smaller number first"},
                                      {"level hilbert", "\"levels\""},
                                      {"rule hilbert --dpi 1e6", "Lower --dpi"},
                                      {"rule hilbert --scale 100", "too narrow"}}) {
    const Outcome outcome =
        supertile(Words{"figure"} + words(figure) + Words{"-o", folder / "x.png"});
    EXPECT_EQ(outcome.exitCode, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(Figures, TheDefaultLevelsEndWhereTilesGetTooMany) {
  const Folder folder;
  const std::string rule = folder.add("grid.toml", gridRule(1, 10));
  for (const auto& [kind, last, next] :
       {std::tuple{"levels", ">Level 2<", ">Level 3<"}, {"cantor", ">Step 2<", ">Step 3<"}}) {
    const Outcome outcome = supertile({"figure", kind, rule, "-o", folder / "x.svg"});
    EXPECT_EQ(outcome.exitCode, 0);
    EXPECT_THAT(outcome.err, HasSubstr("ends at level 2"));
    EXPECT_THAT(readFile(folder / "x.svg"), AllOf(HasSubstr(last), Not(HasSubstr(next))));
  }
}

TEST(Figures, ChildrenWithRoughEdgesDifferInShade) {
  std::vector<int> shades;
  const Sheet sheet = figureOn("levy", PaperFigure::Kind::Rule);
  for (const Sheet::Paths& paths : sheet.paths) {
    if (paths.layer.name == "tile") shades.push_back(paths.layer.color.alpha);
  }
  // The prototile comes first.
  ASSERT_EQ(shades.size(), 3U);
  EXPECT_GT(std::abs(shades[1] - shades[2]), 50);
}

TEST(Figures, APdfShowsWhatThePngDoes) {
  const Folder folder;
  for (const char* scene :
       {"penrose --level 4", "hat --level 2 --mode tiles --outlines --curve",
        "gosper --level 2 --mode tiles", "equithirds --plane --mode line --gradient --rotate 20",
        "chair --level 4 --supertiles --outlines"}) {
    const Words command = words("render --size 320x240") + words(scene);
    const SeenDifference difference =
        seenDifference(readPng(made(command, folder / "x.png")),
                       pictureOfPdf(made(command, folder / "x.pdf"), 96, {320, 240}));
    EXPECT_LT(difference.mean, 2.5) << scene;
    EXPECT_LT(difference.worst, 50) << scene;
  }
  EXPECT_THAT(
      run({"pdftotext",
           made(words("render hilbert --level 2 --mode line --numbers"), folder / "x.pdf"), "-"})
          .out,
      HasSubstr("16"));
  EXPECT_THAT(run({"pdfinfo",
                   made(words("render hilbert --size 400x200 --width-mm 254"), folder / "x.pdf")})
                  .out,
              HasSubstr("720 x 360 pts"));
}

TEST(Figures, CroppingKeepsTheInkAndNothingElse) {
  const Folder folder;
  for (const char* scene :
       {"pinwheel --level 2", "gosper --level 3 --mode line --line-width 5 --rotate 30"}) {
    const Words command = words("render --size 500x300 --palette print") + words(scene);
    const Image whole = readPng(made(command, folder / "whole.png"));
    const Image cropped = readPng(made(command + Words{"--crop"}, folder / "x.png"));
    const auto ink = [](const Image& image) {
      return (255 - mean(channel(image, 0))) * image.size.width * image.size.height;
    };
    EXPECT_EQ(widestMargin(cropped), 0) << scene;
    EXPECT_NEAR(ink(cropped) / ink(whole), 1, 1e-4) << scene;
    EXPECT_THAT(
        readFile(made(command + Words{"--crop"}, folder / "x.svg")),
        HasSubstr(fmt::format("viewBox=\"0 0 {} {}\"", cropped.size.width, cropped.size.height)));
    EXPECT_EQ(meanError(readPng(made({"render", folder / "x.png"}, folder / "again.png")), cropped),
              0);
  }
}

}  // namespace supertile::testing
