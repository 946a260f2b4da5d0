#pragma once

#include <optional>
#include <string>
#include <vector>

#include "math/color.hpp"

/// The panel's controls, in one style. Those that return a bool return whether the user changed
/// them.
namespace supertile::widgets {

/// Shows `text` while the pointer rests on the last control.
void tip(const std::string& text);
/// Starts a row: the label on the left, and the next control across the rest.
void label(const char* text);
void note(const std::string& text);

bool checkbox(const char* name, bool value, const char* help);
/// One of `share` equal buttons across the row.
bool button(const char* name, const char* help, int share = 1);
/// Buttons side by side, of which one is lit.
std::optional<int> choice(const std::vector<const char*>& names, int chosen);
/// Names are the users' own, and may hold anything.
std::optional<std::size_t> combo(const char* id, const std::string& shown,
                                 const std::vector<std::string>& names);
bool slider(const char* id, double& value, double least, double most, const char* format);
bool color(const char* name, Color& value);
/// Returns the new text when the user has finished editing it.
std::optional<std::string> field(const char* id, std::string text);

}  // namespace supertile::widgets
