#include "viewer/state/files/file_chooser.hpp"

#include <imgui.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/text.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

namespace fs = std::filesystem;

bool hasOneOf(const fs::path& path, const std::vector<std::string>& extensions) {
  return std::find(extensions.begin(), extensions.end(), lowercase(path.extension().string())) !=
         extensions.end();
}

bool holdsFrames(const fs::path& folder) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (name.starts_with("frame-") && name.ends_with(".png")) return true;
  }
  return false;
}

}  // namespace

void FileChooser::open(const std::string& title, const std::vector<std::string>& extensions,
                       Action action) {
  save(title, extensions, "", std::move(action));
  saving_ = false;
}

void FileChooser::save(const std::string& title, const std::vector<std::string>& extensions,
                       const std::string& name, Action action) {
  title_ = title;
  extensions_ = extensions;
  action_ = std::move(action);
  name_ = name;
  saving_ = appearing_ = true;
  warnedOf_.clear();
  std::error_code ignored;
  enter(folder_.empty() ? fs::current_path(ignored) : folder_);
}

bool FileChooser::savingFrames() const { return saving_ && extensions_.front().empty(); }

void FileChooser::enter(const fs::path& folder) {
  folder_ = folder.lexically_normal();
  entries_.clear();
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code ignored;
    const bool isFolder = entry->is_directory(ignored);
    if (!name.starts_with('.') && (isFolder || hasOneOf(name, extensions_)))
      entries_.push_back(isFolder ? name + "/" : name);
  }
  std::sort(entries_.begin(), entries_.end(), [](const std::string& a, const std::string& b) {
    return std::pair(!a.ends_with('/'), lowercase(a)) < std::pair(!b.ends_with('/'), lowercase(b));
  });
  entries_.insert(entries_.begin(), "../");
}

void FileChooser::showEntries(bool& confirmed) {
  std::string picked;
  ImGui::BeginChild("entries", {0, -3 * ImGui::GetFrameHeightWithSpacing()}, true);
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (widgets::row(i, entries_[i], entries_[i] == name_)) picked = entries_[i];
  }
  ImGui::EndChild();
  const bool isFilm =
      savingFrames() && picked != "../" && !picked.empty() && holdsFrames(folder_ / picked);
  if (picked.ends_with('/') && !isFilm) return enter(folder_ / picked);
  if (!picked.empty()) confirmed = std::exchange(name_, picked) == picked;
}

bool FileChooser::confirm(Notices& notices) {
  const char* home = std::getenv("HOME");
  fs::path path = home != nullptr && name_.starts_with("~/") ? fs::path(home) / name_.substr(2)
                                                             : folder_ / name_;
  std::error_code ignored;
  if (!path.has_filename() && path.has_relative_path()) path = path.parent_path();
  // A film that was stopped at once has left an empty folder.
  const bool isFilm = savingFrames() && !name_.empty() && path.filename() != ".." &&
                      (holdsFrames(path) || fs::is_empty(path, ignored));
  if (fs::is_directory(path, ignored) && !isFilm) {
    name_.clear();
    enter(path);
    return false;
  }
  if (saving_ && !hasOneOf(path, extensions_)) path += extensions_.front();
  if (saving_ && fs::exists(path, ignored) && std::exchange(warnedOf_, path) != path) return false;
  return notices.attempt([&] { action_(path); });
}

void FileChooser::show(Notices& notices) {
  if (!shown()) return;
  const std::string id = title_ + "###file chooser";
  const bool appearing = std::exchange(appearing_, false);
  if (appearing) ImGui::OpenPopup(id.c_str());
  const float em = ImGui::GetFontSize();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(34 * em, screen.x - em), std::min(27 * em, screen.y - em)});
  if (!ImGui::BeginPopupModal(id.c_str(), nullptr,
                              ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove)) {
    action_ = nullptr;
    return;
  }
  widgets::note(folder_.string());
  bool confirmed = false;
  showEntries(confirmed);
  widgets::label("Name");
  if (appearing) ImGui::SetKeyboardFocusHere();
  confirmed = widgets::entry("##name", name_) || confirmed;
  const char* outcome = savingFrames() ? "resume or replace it." : "replace it.";
  widgets::note(
      warnedOf_.empty() ? "" : warnedOf_.filename().string() + " exists. Save again to " + outcome);
  confirmed = widgets::button(saving_ ? "Save" : "Open", "Or press Enter.", 2) || confirmed;
  ImGui::SameLine();
  const bool cancelled = widgets::button("Cancel", "Or press Esc.", 2) || widgets::escapePressed();
  if (cancelled || (confirmed && confirm(notices))) {
    action_ = nullptr;
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

}  // namespace supertile
