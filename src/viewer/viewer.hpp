#pragma once

#include "scene/scene.hpp"

namespace supertile {

/// Opens the window on a shot, and returns when the user closes it. Throws RunError if it cannot
/// open.
/// `ruleFile` is reloaded whenever it is saved.
void runViewer(const Shot& shot, const std::optional<std::string>& ruleFile);

}  // namespace supertile
