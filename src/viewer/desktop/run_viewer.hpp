#pragma once

#include "render/open_renderer.hpp"
#include "viewer/state/opening.hpp"

namespace supertile {

/// Opens the window, and returns when the user closes it. Throws RunError if it cannot open.
void runViewer(const Opening& opening, RendererChoice choice);

}  // namespace supertile
