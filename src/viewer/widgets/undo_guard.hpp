#pragma once

#include <string>

namespace supertile::widgets {

/// Before version 1.89, ImGui keeps the undo history of the field last edited even if the program
/// has since changed its text, as it does on refusing a value. An undo then reaches beyond the
/// text, and ends the program. This drops such a history.
class UndoGuard {
 public:
  /// To be called between frames.
  void check();

 private:
  std::string text_;
  bool wasEditing_ = false;
};

}  // namespace supertile::widgets
