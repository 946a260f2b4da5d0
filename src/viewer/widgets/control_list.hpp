#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace supertile {

/// The names and places of the controls on screen, kept in a file for whatever drives the window
/// from outside. Each line has left, top, width and height in pixels, 1 if the pointer is on the
/// control or else 0, and its name.
class ControlList {
 public:
  /// Collects the controls of the current ImGui context, which must outlive it.
  explicit ControlList(std::filesystem::path file);
  ControlList(const ControlList&) = delete;
  ControlList& operator=(const ControlList&) = delete;
  ~ControlList();

  /// Adds ImGui's last item, if it is visible and the context has a list. Of an ImGui label it
  /// keeps what the user reads, or else the id.
  static void addLastItem(std::string_view name);
  /// Replaces the file if this frame's controls differ from the last one's. Throws RunError.
  void endFrame();

 private:
  std::filesystem::path file_;
  std::string lines_;
  std::string written_;
};

}  // namespace supertile
