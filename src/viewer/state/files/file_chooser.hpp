#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "viewer/state/notices.hpp"

namespace supertile {

/// A dialog that picks a file to open or to save, and asks before replacing one.
class FileChooser {
 public:
  using Action = std::function<void(const std::filesystem::path&)>;

  /// `extensions` include their dot. The first is added to a name to save that has none of them.
  /// An empty one asks for a folder of frames: those are then chosen, where others are entered.
  void open(const std::string& title, const std::vector<std::string>& extensions, Action action);
  void save(const std::string& title, const std::vector<std::string>& extensions,
            const std::string& name, Action action);

  /// Call it every frame. Failures of the action go to `notices`.
  void show(Notices& notices);
  [[nodiscard]] bool shown() const { return action_ != nullptr; }

 private:
  [[nodiscard]] bool savingFrames() const;
  void enter(const std::filesystem::path& folder);
  void showEntries(bool& confirmed);
  /// Returns whether the dialog is done.
  bool confirm(Notices& notices);

  std::string title_;
  std::vector<std::string> extensions_;
  Action action_;
  bool saving_ = false;
  bool appearing_ = false;
  std::filesystem::path folder_;
  std::vector<std::string> entries_;  ///< Folders end in a slash.
  std::string name_;
  std::filesystem::path warnedOf_;
};

}  // namespace supertile
