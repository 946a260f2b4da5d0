#pragma once

#include "output/sheet/sheet.hpp"
#include "output/svg/vector_view.hpp"

namespace supertile {

/// Adds the paths of a view, as its SVG shows them, with the tiles' numbers as text. `place` takes
/// its pixels to the sheet, and may only move and scale them.
void addPicture(Sheet& sheet, VectorView& view, const Transform& place, const ShareWatch& progress);

/// A shot as a page of its own, of its printed size. Throws as VectorView does.
Sheet sheetOf(const Shot& shot, bool force, const ShareWatch& progress);

}  // namespace supertile
