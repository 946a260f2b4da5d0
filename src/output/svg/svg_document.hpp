#pragma once

#include "output/svg/svg_layers.hpp"

namespace supertile {

/// libxml2, and so librsvg and Inkscape, refuses an attribute of 10 million bytes.
constexpr std::size_t kLongestSvgPath = 9'900'000;

/// Writes the drawn layers of a shot, and its scene, as a whole SVG document.
void writeSvgDocument(const TextSink& sink, const Shot& shot, SvgLayers& drawn);

}  // namespace supertile
