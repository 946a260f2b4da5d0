#pragma once

#include <functional>

#include "cli/scene_options.hpp"
#include "curve/approximant.hpp"

namespace supertile {

/// --level, as the commands that print tiles take it.
Option levelOption();
int levelFrom(const Arguments& arguments);

Option rangeOption();

/// Prints CSV with a row for each tile of --level in --range: its index, its name, and what `rest`
/// returns under the headings `columns`.
void printTileRows(const Arguments& arguments, const Scene& scene, const Geometry& geometry,
                   std::string_view columns,
                   const std::function<std::string(const TileCursor&)>& rest);

}  // namespace supertile
