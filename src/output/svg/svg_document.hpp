#pragma once

#include "output/svg/svg_layers.hpp"

namespace supertile {

/// libxml2, and so librsvg and Inkscape, refuses an attribute of 10 million bytes.
constexpr std::size_t kLongestSvgPath = 9'900'000;

/// `opacity` is the attribute that takes the colour's alpha.
std::string paintAttributes(std::string_view property, Color color, std::string_view opacity);
/// The elements of a divided layer are blended as one, or their overlaps would show.
std::string styleAttributes(const FigureLayer& style, bool divided);

/// Writes the drawn layers of a shot, and its scene, as a whole SVG document.
void writeSvgDocument(const TextSink& sink, const Shot& shot, SvgLayers& drawn);

}  // namespace supertile
