#include "web/keys.hpp"

#include <array>
#include <utility>

#include "viewer/state/event.hpp"
#include "viewer/state/keyboard.hpp"

namespace supertile {
namespace {

using Named = std::pair<std::string_view, KeyCodes>;

constexpr std::array kNamedKeys{Named{"Escape", {kKeyEscape, ImGuiKey_Escape}},
                                Named{"ArrowLeft", {kKeyLeft, ImGuiKey_LeftArrow}},
                                Named{"ArrowRight", {kKeyRight, ImGuiKey_RightArrow}},
                                Named{"ArrowUp", {kKeyUp, ImGuiKey_UpArrow}},
                                Named{"ArrowDown", {kKeyDown, ImGuiKey_DownArrow}},
                                Named{"PageUp", {kKeyPageUp, ImGuiKey_PageUp}},
                                Named{"PageDown", {kKeyPageDown, ImGuiKey_PageDown}},
                                Named{"Home", {kKeyHome, ImGuiKey_Home}},
                                Named{"F1", {kKeyF1, ImGuiKey_F1}},
                                Named{"F10", {kKeyF10, ImGuiKey_F10}},
                                Named{" ", {' ', ImGuiKey_Space}},
                                Named{"End", {kNoKey, ImGuiKey_End}},
                                Named{"Enter", {kNoKey, ImGuiKey_Enter}},
                                Named{"Tab", {kNoKey, ImGuiKey_Tab}},
                                Named{"Backspace", {kNoKey, ImGuiKey_Backspace}},
                                Named{"Delete", {kNoKey, ImGuiKey_Delete}}};

/// What a US keyboard prints at that place, if it is one of the shortcuts'.
int usKeyAt(std::string_view code) {
  if (code.size() == 4 && code.starts_with("Key")) return code.back();
  if (code == "BracketLeft") return '[';
  if (code == "BracketRight") return ']';
  if (code == "Minus") return '-';
  return code == "Equal" ? '=' : kNoKey;
}

}  // namespace

KeyCodes keyCodesOf(std::string_view code, std::string_view name, char32_t typed) {
  for (const auto& [known, codes] : kNamedKeys) {
    if (known == name) return codes;
  }
  if (typed == 0) return {kNoKey, ImGuiKey_None};
  const char32_t label = typed >= 'A' && typed <= 'Z' ? typed - 'A' + 'a' : typed;
  const int meant = keyMeant({usKeyAt(code), label, typed});
  const bool isLetter = meant >= 'A' && meant <= 'Z';
  return {meant, isLetter ? static_cast<ImGuiKey>(ImGuiKey_A + meant - 'A') : ImGuiKey_None};
}

}  // namespace supertile
