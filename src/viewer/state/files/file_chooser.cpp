#include "viewer/state/files/file_chooser.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/text.hpp"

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

bool FileChooser::pick(const std::string& entry) {
  const bool isFilm = savingFrames() && entry != "../" && holdsFrames(folder_ / entry);
  if (!entry.ends_with('/') || isFilm) return std::exchange(name_, entry) == entry;
  enter(folder_ / entry);
  return false;
}

void FileChooser::confirm(Notices& notices) {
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
    return enter(path);
  }
  if (saving_ && !hasOneOf(path, extensions_)) path += extensions_.front();
  if (saving_ && fs::exists(path, ignored) && std::exchange(warnedOf_, path) != path) return;
  if (notices.attempt([&] { action_(path); })) close();
}

std::string FileChooser::warning() const {
  if (warnedOf_.empty()) return "";
  return warnedOf_.filename().string() + " exists. Save again to " +
         (savingFrames() ? "resume or replace it." : "replace it.");
}

}  // namespace supertile
