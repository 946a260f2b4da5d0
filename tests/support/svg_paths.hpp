#pragma once

#include <string>

#include "math/polygon.hpp"

namespace supertile::testing {

/// A layer of an SVG as a pen would draw it, in pixels. A closed path ends with its first point.
struct PenLayer {
  std::string label;
  double width = 0;
  std::vector<Polygon> strokes;

  [[nodiscard]] double penDown() const;
  /// From each stroke to the next.
  [[nodiscard]] double penUp() const;
};

/// Those that have paths of their own.
std::vector<PenLayer> layersIn(const std::string& svg);

/// What `render` writes with these options. Throws if it fails.
std::string svgOf(const std::string& options);

/// What libxml2 and librsvg have against the file. Empty if both read it.
std::string complaintsAbout(const std::string& svgFile);

}  // namespace supertile::testing
