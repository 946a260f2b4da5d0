#pragma once

#include <imgui.h>

#include <optional>
#include <string>
#include <vector>

#include "base/color.hpp"

/// The panel's controls, in one style. Those that return a bool return whether the user changed
/// them.
namespace supertile::widgets {

/// An OpenGL texture as ImGui names it.
ImTextureID textureId(unsigned name);
bool escapePressed();

/// Shows `text` while the pointer rests on the last control.
void tip(const std::string& text);
/// Starts a row: the label on the left, and the next control across the rest.
void label(const char* text);
/// Text broken at spaces to fit `width`, or else the window. ImGui would also break inside numbers.
void paragraph(const std::string& text, float width = 0);
/// The same, dimmed.
void note(const std::string& text);

bool checkbox(const char* name, bool value, const char* help);
/// One of `share` equal buttons across the row.
bool button(const char* name, const char* help, int share = 1);
/// Buttons side by side, of which one is lit.
std::optional<int> choice(const std::vector<const char*>& names, int chosen);
/// One line of a list. Here and in `combo` the text may be a user's, and hold anything.
bool row(std::size_t index, const std::string& text, bool selected);
std::optional<std::size_t> combo(const char* id, const std::string& shown,
                                 const std::vector<std::string>& names);
bool slider(const char* id, double& value, double least, double most, const char* format);
bool color(const char* name, Color& value);
/// Edits the text in place, and returns whether Enter was pressed.
bool entry(const char* id, std::string& text);
/// The same with several lines. Returns whether the text changed.
bool textBox(const char* id, std::string& text, int lines);
/// Returns the new text when the user has finished editing it.
std::optional<std::string> field(const char* id, std::string text);
/// The same for a whole number, across the rest of the row, with buttons that step it.
std::optional<std::string> counter(const char* id, int value);

}  // namespace supertile::widgets
