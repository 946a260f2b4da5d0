#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

Outcome locatedFrom(const Folder& folder, std::string_view bytes) {
  return supertile(words("locate lebesgue --level 2 --points") +
                   Words{folder.add("points.csv", bytes)});
}

std::string asUtf16(std::string_view ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char c : ascii) bytes += {c, '\0'};
  return bytes;
}

}  // namespace

TEST(PointTable, OpensAsPeopleSaveIt) {
  const Folder folder;
  const std::string clean =
      supertile(words("locate lebesgue --level 2 --point 0.1,0.6 --point -3,0 --point 0.5,0.25"))
          .out;
  ASSERT_THAT(linesOf(clean),
              ElementsAre("index,tile,path,from,to", HasSubstr("5,"), ",,,,", HasSubstr("3,")));
  for (const std::string& saved : Words{
           "0.1,0.6\n-3,0\n0.5,0.25", "\xEF\xBB\xBFx,y\r\n0.1,0.6\r\n-3,0\r\n0.5,0.25\r\n,\r\n\r\n",
           "lon, lat\r0.1, 0.6\r\r\u22123,\u00A00\r1/2, +.25\r", "Y;X\n0,6;0,1\n0;-3\n0,25;0,5\n",
           "Survey of 2026\t\n\t\nValues\t\nx\ty\n0.1\t0.6\n-3\t0\n0.5\t0.25\n",
           "#X,Y\n0.1,0.6\n#7,7\n#TODO\n-3,0\n# RUN 2\n0.5,0.25\n",
           "sep=;\n0,1;0,6\n-3;0\n0,5;2,5E-01;\n",
           asUtf16("x\ty\r\n0.1\t0.6\r\n-3\t0\r\n0.5\t0.25\r\n"),
           "# x y z\n1.000e-01  6.000e-01 1\n-3 0 1\n  0.5 0.25 1\n",
           "\"\",\"x\",\"y\"\n\"1\",0.1,0.6\n\"2\",-3,0\n\"3\",0.5,0.25\n",
           "name,x,y\n\"a, \"\"b\"\"\nc\",\"0,1\",0.6\ncaf\xE9,-3,0\n,0.5,0.25\n"}) {
    const Outcome outcome = locatedFrom(folder, saved);
    EXPECT_EQ(outcome.out, clean) << saved << outcome.err;
  }
  // Characters and line ends are cut by the ends of blocks.
  std::string many = "x,y\r\n";
  for (int row = 0; row < 30'000; ++row) many += "\u22120.0,0.6\r\n";
  EXPECT_EQ(linesOf(locatedFrom(folder, many).out).size(), 30'001U);
}

TEST(PointTable, ABadRowIsNamedAndNothingIsWritten) {
  const Folder folder;
  for (const auto& [saved, cause] : std::vector<std::pair<std::string, std::string>>{
           {"x,y\n0.1,0.2\n0.3,abc\n", "points.csv:3: \"abc\" is not a number"},
           {"0.1,0.2\n\n0.3\n", "points.csv:3: this row has 1 field"},
           {"0,1,0,2\n", "numbers need decimal points"},
           {"x,y\n0.1,0.2\n#DIV/0!,0.3\n", "points.csv:3: \"#DIV/0!\" is not a number"},
           {"#NV;#NV\n0,1;0,2\n", "points.csv:1: \"#NV\" is not a number"},
           {"x,y\nn/a,n/a\n", "points.csv:2: \"n/a\" is not a number"},
           {"lon,lat\nn/a,n/a\n0.1,0.2\n", "points.csv:3: several rows of text"},
           {"x,y\n0.1,\n", "points.csv:2: y is empty"},
           {"Dear reader\n", "no row of numbers"},
           {"nan,nan\n", "points.csv:1: \"nan\""},
           {"0.1,0.2\n,\n0.3,0.4\n", "points.csv:3: the row before this one is empty"},
           {"\"1,234\",0\n", "may mark thousands"},
           {"0.1,0.2\n\"0.3,0.4\n", "points.csv:2: a quote is left open"},
           {std::string("PK\3\4\0\0", 6), "not a text file"}}) {
    const Outcome outcome =
        supertile(words("locate lebesgue --level 2 -o") +
                  Words{folder / "out.csv", "--points", folder.add("points.csv", saved)});
    EXPECT_EQ(outcome.exitCode, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_FALSE(std::filesystem::exists(folder / "out.csv"));
  }
  const std::string path = folder.add("points.csv", "0.1,0.2\n");
  EXPECT_THAT(supertile(words("locate lebesgue --level 2 -o") + Words{path, "--points", path}).err,
              HasSubstr("would be lost"));
}

TEST(PointTable, TheOutputOfPointsIsLocatedInConstantMemory) {
  const auto piped = [](int level) {
    return run(
        {"bash", "-c",
         R"("$0" points hat --level $1 | "$0" locate hat --level $1 --points - | cut -d , -f 1 | awk 'NR > 1 && $1 != NR - 1 { ++bad } END { print NR - 1, bad + 0 }')",
         programPath(), std::to_string(level)});
  };
  const Outcome few = piped(2);
  const Outcome many = piped(6);
  EXPECT_EQ(few.out, "55 0\n");
  EXPECT_EQ(many.out, "121393 0\n");
  EXPECT_LT(many.peakMegabytes, few.peakMegabytes + 3);
}

TEST(PointTable, PointsTakesABoxAndListsNeighbours) {
  EXPECT_EQ(supertile(words("points lebesgue --level 2 --box 0.3,0.3,0.4,0.6 --neighbours")).out,
            "index,tile,x,y,neighbours\n4,A,0.375,0.375,2 3 7 10\n7,A,0.375,0.625,4 5 8 13\n");
  EXPECT_THAT(supertile(words("points lebesgue --level 2 --box 0,3,0,3,1")).err,
              HasSubstr("--box"));
  EXPECT_EQ(supertile(words("cantor lebesgue --level 1 --digits 3 --range 1:2")).out,
            "index,tile,from,to\n2,B,0.222,0.333\n");
}

}  // namespace supertile::testing
