#include "viewer/widgets/undo_guard.hpp"

#include <imgui.h>
#include <imgui_internal.h>

#include <utility>

namespace supertile::widgets {

void UndoGuard::check() {
#if IMGUI_VERSION_NUM < 18900
  ImGuiContext& context = *ImGui::GetCurrentContext();
  ImGuiInputTextState& field = context.InputTextState;
  if (field.TextW.empty()) return;
  const ImWchar* first = field.TextW.Data;
  const ImWchar* end = first + field.CurLenW;
  std::string text(static_cast<std::size_t>(ImTextCountUtf8BytesFromStr(first, end)), ' ');
  ImTextStrToUtf8(text.data(), static_cast<int>(text.size()) + 1, first, end);

  const bool editing = context.ActiveId == field.ID;
  // A field takes the program's text as it is entered, and also as its scroll bar is dragged.
  const bool stale = editing && context.ActiveIdIsJustActivated ? text_ != field.InitialTextA.Data
                                                                : !wasEditing_ && text_ != text;
  if (stale) {
    auto& history = field.Stb.undostate;
    history.undo_point = 0;
    history.undo_char_point = 0;
    history.redo_point = STB_TEXTEDIT_UNDOSTATECOUNT;
    history.redo_char_point = STB_TEXTEDIT_UNDOCHARCOUNT;
  }
  text_ = std::move(text);
  wasEditing_ = editing;
#endif
}

}  // namespace supertile::widgets
