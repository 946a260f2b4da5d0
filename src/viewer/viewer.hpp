#pragma once

#include "viewer/state/opening.hpp"

namespace supertile {

/// Opens the window, and returns when the user closes it. Throws RunError if it cannot open.
void runViewer(const Opening& opening);

}  // namespace supertile
