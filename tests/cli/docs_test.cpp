#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {

/// A block fenced as "toml NAME" is saved under that name, and one fenced as "sh" is run, in the
/// order of the page. Blocks fenced as "bash" need a cluster, a desktop or a build, and are not.
TEST(Docs, TheCommandsShownWork) {
  int blocks = 0;
  for (const auto& page : std::filesystem::directory_iterator(SUPERTILE_SOURCE_FOLDER "/docs")) {
    const Folder folder;
    std::optional<Words> fence;
    std::string block;
    for (const std::string& line : linesOf(readFile(page))) {
      if (!line.starts_with("```")) {
        block += line + "\n";
        continue;
      }
      const Words opened =
          std::exchange(fence, fence ? std::nullopt : std::optional(words(line.substr(3))))
              .value_or(Words{""});
      const std::string text = std::exchange(block, {});
      if (opened.size() == 2) folder.add(opened[1], text);
      if (opened[0] != "sh") continue;
      const Outcome outcome =
          run({"env", "-C", folder.path(), "HOME=" + folder.path().string(), "bash", "-euo",
               "pipefail", "-c", "PATH=$0:$PATH\n" + text, SUPERTILE_BUILD_FOLDER});
      EXPECT_EQ(outcome.exitCode, 0) << page << "\n" << text << outcome.err;
      ++blocks;
    }
  }
  EXPECT_GE(blocks, 10);
}

TEST(Docs, ShowTheExampleThatIsBuilt) {
  EXPECT_THAT(readFile(SUPERTILE_SOURCE_FOLDER "/docs/library.md"),
              HasSubstr(readFile(SUPERTILE_SOURCE_FOLDER "/examples/centroids/main.cpp")));
}

TEST(Docs, NameEveryCommandAndOption) {
  const std::string manual = readFile(SUPERTILE_SOURCE_FOLDER "/docs/commands.md") +
                             readFile(SUPERTILE_SOURCE_FOLDER "/docs/output.md") +
                             readFile(SUPERTILE_SOURCE_FOLDER "/docs/search.md");
  int named = 0;
  for (const std::string& line : linesOf(supertile(words("manual fish")).out)) {
    const Words parts = words(line);
    const auto flag = std::find(parts.begin(), parts.end(), "-l");
    if (flag == parts.end() || flag[1] == "output") continue;
    EXPECT_NE(manual.find("--" + flag[1]), std::string::npos) << flag[1];
    ++named;
  }
  EXPECT_GT(named, 50);
}

}  // namespace supertile::testing
