#pragma once

#include <filesystem>

#include "output/svg/svg_layers.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// Common readers refuse an attribute of over 10 MB, which a path reaches not far above this.
constexpr double kMostSvgVertices = 500'000;
constexpr double kMostForcedSvgVertices = 50'000'000;
/// Those count the curve and the tiles. With all other layers there may be this many times more.
constexpr double kSvgLayersAllowance = 4;

/// Writes the shot as SVG, at the nearest level if it is fading. It needs no OpenGL. Throws an
/// InputError that names the level that would fit if there are too many vertices.
void writeSvg(const std::filesystem::path& path, const Shot& shot, bool force);
/// The same into `sink`. `progress` is told what share is drawn, and may throw to end the work.
void drawSvg(Shot shot, bool force, const TextSink& sink,
             const std::function<void(double)>& progress);

}  // namespace supertile
