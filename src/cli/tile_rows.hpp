#pragma once

#include <functional>

#include "cli/scene_options.hpp"
#include "curve/approximant.hpp"

namespace supertile {

/// --level, as the commands that print tiles take it.
Option levelOption();
int levelFrom(const Arguments& arguments);

Option rangeOption();

/// --digits, if it was given.
std::optional<int> digitsFrom(const Arguments& arguments);

/// Prints the CSV rows of one tile: each call of `print` adds one, after the tile's index and name.
using TileRows =
    std::function<void(const TileCursor&, const std::function<void(std::string_view)>& print)>;

/// Prints CSV for each tile of --level in --range. `columns` are the headings after index and tile.
void printTileRows(const Arguments& arguments, const Scene& scene, const Geometry& geometry,
                   std::string_view columns, const TileRows& rows);

}  // namespace supertile
