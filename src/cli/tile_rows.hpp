#pragma once

#include <functional>

#include "cli/scene_options.hpp"
#include "curve/approximant.hpp"
#include "curve/model.hpp"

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

/// Prints CSV for each tile of --level in --range and --box. `columns` are the headings after
/// index and tile, and before that of --neighbours.
void printTileRows(const Arguments& arguments, const Scene& scene, const Model& model,
                   std::string_view columns, const TileRows& rows);

}  // namespace supertile
