#pragma once

#include <filesystem>

#include "output/svg/vector_view.hpp"

namespace supertile {

/// Writes the shot as SVG, at the nearest level if it is fading. It needs no OpenGL. Throws an
/// InputError that names the level that would fit if there are too many vertices.
void writeSvg(const std::filesystem::path& path, const Shot& shot, bool force);
/// The same into `sink`.
void drawSvg(const Shot& shot, bool force, const TextSink& sink, const ShareWatch& progress);

}  // namespace supertile
