#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "viewer/state/notices.hpp"

namespace supertile {

/// The choice of a file to open or to save, which asks before replacing one.
class FileChooser {
 public:
  using Action = std::function<void(const std::filesystem::path&)>;

  /// `extensions` include their dot. The first is added to a name to save that has none of them.
  /// An empty one asks for a folder of frames: those are then chosen, where others are entered.
  void open(const std::string& title, const std::vector<std::string>& extensions, Action action);
  void save(const std::string& title, const std::vector<std::string>& extensions,
            const std::string& name, Action action);

  /// A click on one of the entries. Returns whether it was the second on a file, which confirms.
  bool pick(const std::string& entry);
  /// Acts on the name: enters a folder, warns of a file that would be replaced, or runs the action
  /// and closes. If that fails, it stays open and the error goes to `notices`.
  void confirm(Notices& notices);
  void close() { action_ = nullptr; }
  /// Closes, for a host that chooses files in its own way.
  Action takeAction() { return std::exchange(action_, nullptr); }

  [[nodiscard]] bool shown() const { return action_ != nullptr; }
  /// True once each time that it opens.
  bool takeAppearing() { return std::exchange(appearing_, false); }
  [[nodiscard]] bool saving() const { return saving_; }
  [[nodiscard]] const std::string& title() const { return title_; }
  [[nodiscard]] const std::vector<std::string>& extensions() const { return extensions_; }
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// Folders come first, and end in a slash.
  [[nodiscard]] const std::vector<std::string>& entries() const { return entries_; }
  std::string& name() { return name_; }
  /// Empty unless the user is being asked whether to replace a file.
  [[nodiscard]] std::string warning() const;

 private:
  [[nodiscard]] bool savingFrames() const;
  void enter(const std::filesystem::path& folder);

  std::string title_;
  std::vector<std::string> extensions_;
  Action action_;
  bool saving_ = false;
  bool appearing_ = false;
  std::filesystem::path folder_;
  std::vector<std::string> entries_;
  std::string name_;
  std::filesystem::path warnedOf_;
};

}  // namespace supertile
