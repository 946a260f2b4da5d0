#include "base/text_file.hpp"

#include "scene/animation/keyframe_file.hpp"
#include "scene/scene_file.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

constexpr std::string_view kSquares =
    "expansion = 2\nletters.a = { length = 1, children = ['a', 'a'] }\n";

std::string encodedAs(const std::string& encoding, const std::string& text) {
  const Folder folder;
  const Outcome outcome = run({"iconv", "-f", "UTF-8", "-t", encoding, folder.add("in", text)});
  EXPECT_EQ(outcome.exitCode, 0) << outcome.err;
  return outcome.out;
}

}  // namespace

TEST(Encodings, JapaneseAndWesternNamesAreRead) {
  // The second byte of 表 and of ソ is a backslash in Shift JIS.
  for (const auto& [encoding, name] :
       std::vector<std::pair<std::string, std::string>>{{"SHIFT_JIS", "ヒルベルト曲線の表"},
                                                        {"SHIFT_JIS", "ソ"},
                                                        {"SHIFT_JIS", "三角形"},
                                                        {"SHIFT_JIS", "赤"},
                                                        {"SHIFT_JIS", "点"},
                                                        {"SHIFT_JIS", "あ"},
                                                        {"WINDOWS-1252", "Œuvre “A”"},
                                                        {"ISO-2022-JP", "曲線"},
                                                        {"WINDOWS-1252", "Größe à 120°, coração"},
                                                        {"WINDOWS-1252", "L’étoile – « pavé »"},
                                                        {"WINDOWS-1252", "Þú"}}) {
    const std::string text = fmt::format("name = \"{}\"\n{}", name, kSquares);
    EXPECT_EQ(decodeText(encodedAs(encoding, text), "x"), text) << encoding;
  }
}

TEST(Encodings, OthersAreReadInCommentsAndNamedInValues) {
  for (const auto& [encoding, words] :
       std::vector<std::pair<std::string, std::string>>{{"GBK", "这是正方形的替换规则"},
                                                        {"Big5", "這是正方形的替換規則"},
                                                        {"EUC-KR", "정사각형 치환 규칙"},
                                                        {"EUC-JP", "これは正方形の置換規則です"},
                                                        {"Windows-1251", "Правило для квадрата"},
                                                        {"KOI8-R", "Правило для квадрата"}}) {
    const std::string commented = fmt::format("# {}\n{}", words, kSquares);
    EXPECT_EQ(decodeText(encodedAs(encoding, commented), "x"), commented) << encoding;
    const std::string named = encodedAs(encoding, fmt::format("{}name = '{}'", kSquares, words));
    EXPECT_THAT(errorOf([&] { return decodeText(named, "x"); }),
                AllOf(HasSubstr("x:3: "), HasSubstr(encoding), HasSubstr(words),
                      HasSubstr("Save it as UTF-8")));
  }
  for (const auto& [encoding, name] :
       {std::pair{"Windows-1253", "λ & more"}, {"Windows-1250", "Trójkąt mały"}}) {
    const std::string named = encodedAs(encoding, fmt::format("name = '{}'", name));
    EXPECT_THAT(errorOf([&] { return decodeText(named, "x"); }), HasSubstr(name));
  }
  for (const char* name : {"甲", "A型", "三角"}) {
    const std::string named = encodedAs("GBK", fmt::format("name = '{}'", name));
    EXPECT_THAT(errorOf([&] { return decodeText(named, "x"); }), HasSubstr("GBK")) << name;
  }
}

TEST(Encodings, AStrayWesternLineDoesNotSpoilUtf8) {
  EXPECT_EQ(decodeText("name = 'φ é'\n# caf\xE9\n", "x"), "name = 'φ é'\n# café\n");
  EXPECT_EQ(decodeText("name = 'No\xEBl à φ'", "x"), "name = 'Noël à φ'");
}

TEST(Fences, AreDroppedWithTheProseAroundThem) {
  for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
           {"```toml\n", "```"},
           {"~~~\n", "~~~\n"},
           {"```\n", ""},
           {"", "```\n"},
           {"Here's the rule:\n\n  ````TOML mu.toml\n",
            "````\nRun:\n```sh\nsupertile mu.toml\n```"}}) {
    const auto fenced = [&head = before, &tail = after](std::string_view text) {
      return fmt::format("{}{}{}", head, text, tail);
    };
    const auto rule = ruleFromText(fenced(kSquares), "x");
    EXPECT_EQ(rule->expansion.line, std::count(before.begin(), before.end(), '\n') + 1);
    // A scene holds such a rule as it was written, inside a string.
    Shot shot = parseScene(fenced("scene = 1\nrule = 'hilbert'\nlevel = 3\n"), "x", {9, 9});
    shot.scene.rule = rule;
    shot.scene.seed = "aa";
    EXPECT_EQ(parseScene(fenced(writeScene(shot)), "x", {}).scene.rule->text, rule->text);
    const std::string keys = fenced("keyframes = 1\n[[key]]\n[[key]]\n");
    EXPECT_EQ(kindByKeys(keys, "x"), FileKind::Keyframes);
    EXPECT_EQ(parseKeyframes(keys, "x", shot).size(), 2U);
  }
}

TEST(Fences, TomlOnBothSidesIsNotSilentlyLost) {
  EXPECT_THAT(
      errorOf([] { ruleFromText(fmt::format("```\n{}```\nname = 'more'\n", kSquares), "x"); }),
      HasSubstr("x:4: this is a Markdown fence"));
}

}  // namespace supertile::testing
