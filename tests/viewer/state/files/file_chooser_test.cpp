#include "viewer/state/files/file_chooser.hpp"

#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {

TEST(FileChooser, ListsFoldersFirstAndAsksBeforeReplacing) {
  const Folder folder;
  for (const char* name : {"a.toml", "b.png", ".hidden.toml"}) folder.add(name, "");
  std::filesystem::create_directory(folder / "z");
  FileChooser chooser;
  Notices notices;
  Words saved;
  chooser.save("Save", {".toml"}, folder.path().string(),
               [&](const auto& path) { saved.push_back(path.string()); });
  chooser.confirm(notices);
  EXPECT_THAT(chooser.entries(), ElementsAre("../", "z/", "a.toml"));
  chooser.name() = "a";
  chooser.confirm(notices);
  EXPECT_THAT(chooser.warning(), HasSubstr("a.toml exists"));
  EXPECT_TRUE(saved.empty());
  chooser.confirm(notices);
  EXPECT_THAT(saved, ElementsAre(folder / "a.toml"));
  EXPECT_FALSE(chooser.shown());
}

TEST(FileChooser, ASecondClickConfirmsAndAFailureKeepsItOpen) {
  FileChooser chooser;
  Notices notices;
  chooser.open("Open", {".toml"}, [](const auto&) { throw InputError("unreadable"); });
  EXPECT_FALSE(chooser.pick("a.toml"));
  EXPECT_TRUE(chooser.pick("a.toml"));
  chooser.confirm(notices);
  EXPECT_EQ(notices.text(), "unreadable");
  EXPECT_TRUE(chooser.shown());
}

}  // namespace supertile::testing
