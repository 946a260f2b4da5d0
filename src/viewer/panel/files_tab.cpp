#include "viewer/panel/files_tab.hpp"

#include <imgui.h>

#include "base/text.hpp"
#include "output/text/command_line.hpp"
#include "platform/process/user_folders.hpp"
#include "platform/writing/output_file.hpp"
#include "scene/scene_file.hpp"
#include "scene/scene_link.hpp"
#include "substitution/catalogue.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

std::vector<std::string> readBookmarks() {
  std::vector<std::string> names;
  std::error_code none;
  for (const auto& entry : std::filesystem::directory_iterator(bookmarkFolder(), none)) {
    if (entry.path().extension() == ".toml") names.push_back(entry.path().stem().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

void addBookmark(const Shot& shot, std::string name) {
  name = trimmed(name).empty() ? shortNameOf(*shot.scene.rule) : std::string(trimmed(name));
  std::replace(name.begin(), name.end(), '/', '-');
  makeFolder(bookmarkFolder());
  const std::filesystem::path wanted = bookmarkFolder() / (name + ".toml");
  if (!std::filesystem::exists(wanted)) return saveText(wanted, Content::Scene, writeScene(shot));
  int number = 0;
  saveNumbered(bookmarkFolder() / name, ".toml", number, writeScene(shot));
}

}  // namespace

void FilesTab::showBookmarks(Session& session) {
  using namespace widgets;
  label("Name");
  const bool entered = entry("##bookmark", name_);
  if (button("Add a bookmark", "Keep the present scene under that name.") || entered) {
    if (session.notices.attempt([&] { addBookmark(session.shotToSave(), name_); })) name_.clear();
    bookmarks_.reset();
  }
  if (!bookmarks_) session.notices.attempt([&] { bookmarks_.emplace() = readBookmarks(); });
  const std::vector<std::string> names = bookmarks_.value_or(std::vector<std::string>{});
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto path = [&] { return bookmarkFolder() / (names[i] + ".toml"); };
    ImGui::PushID(static_cast<int>(i));
    if (ImGui::SmallButton("×")) {
      session.notices.attempt(
          [&] { std::filesystem::rename(path(), path().string() + ".removed"); });
      bookmarks_.reset();
    }
    tip(session.host.sharesFolders()
            ? "Take it off the list. Its file stays, with .removed added to the name."
            : "Remove it.");
    ImGui::PopID();
    ImGui::SameLine();
    if (row(i, names[i], false)) session.notices.attempt([&] { session.open(path().string()); });
  }
}

void FilesTab::show(Session& session) {
  using namespace widgets;
  if (button("Open…",
             "A scene, a rule, keyframes, or a PNG or SVG that supertile wrote. You can also drop "
             "one on the window.",
             2)) {
    session.chooser.open("Open", {".toml", ".png", ".svg", ".aifs", ".l"},
                         [&](const std::filesystem::path& path) { session.open(path.string()); });
  }
  ImGui::SameLine();
  if (button("Save scene…", "Everything that decides the picture, your own rule included.", 2)) {
    session.chooser.save("Save the scene", {".toml"}, "scene.toml",
                         [&](const std::filesystem::path& path) {
                           saveText(path, Content::Scene, writeScene(session.shotToSave()));
                           session.notices.tell("Saved " + path.string());
                         });
  }
  const auto copy = [&](const std::string& text) {
    ImGui::SetClipboardText(text.c_str());
    session.notices.tell("Copied " + inQuotes(text));
  };
  if (button("Copy the command line", "A render command that draws the present view."))
    session.notices.attempt([&] { copy(renderCommandFor(session.shotToSave())); });
  if (const std::string address = session.host.address(); !address.empty()) {
    const auto copyLink = [&](const char* query) {
      session.notices.attempt(
          [&] { copy(address + query + "#" + writeLink(session.shotToSave())); });
    };
    if (button("Copy the link", "It holds the whole scene, your own rule included.", 2))
      copyLink("");
    ImGui::SameLine();
    if (button("Link to embed", "Copy a link that shows only the picture, for an iframe.", 2))
      copyLink("?embed");
  }
  ImGui::Separator();
  showBookmarks(session);
}

}  // namespace supertile
