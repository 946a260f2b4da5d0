#pragma once

#include <imgui.h>

#include <string_view>

namespace supertile {

/// One key, as an Event and as Dear ImGui know it.
struct KeyCodes {
  int event;
  ImGuiKey gui;
};

/// From a KeyboardEvent's code and key, and the character that it types or 0.
KeyCodes keyCodesOf(std::string_view code, std::string_view name, char32_t typed);

}  // namespace supertile
