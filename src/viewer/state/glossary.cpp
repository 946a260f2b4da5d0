#include "viewer/state/glossary.hpp"

#include <algorithm>
#include <array>

namespace supertile {
namespace {

constexpr auto kGlossary = std::to_array<GlossaryEntry>({
    {"Rule", "How each tile is cut into smaller tiles, and in which order those are visited."},
    {"Seed", "The tile, or the patch of several, that the curve fills."},
    {"Level", "How many times the rule has cut the seed."},
    {"Supertile", "All the tiles that were cut from one larger tile."},
    {"Approximant", "The path through the centres of one level's tiles, in order."},
    {"Cantor set",
     "The numbers t that lie in a tile's interval at every level. The curve F takes each to a "
     "point."},
    {"Plane set", "The filled approximant, continued over the whole plane."},
    {"Anchor", "The small copy of the tile, inside the tile, from which a plane set grows."},
    {"Branches",
     "Shading by how much of the filled or the empty side hangs from a place: twigs have little, "
     "and trunks much."},
    {"Closed", "The curve ends where it starts."},
    {"Continuous", "Each tile touches the next at every level, so the curve never jumps."},
    {"Simple", "The closed approximants neither cross nor touch themselves."},
    {"Tiles touch", "Each tile meets the next, at least in a point."},
    {"(1) A copy", "Some level holds a copy of the tile that faces the same way."},
    {"(2) Inner", "That copy keeps clear of the tile's border."},
    {"(3) Nested",
     "What the first level fills of that copy is still filled at the level of the copy's own "
     "pieces."},
    {"(4) Shared edges", "Each tile shares an edge with the next."},
    {"Primitive", "After enough levels, every kind of tile turns up inside every other."},
    {"Boundary",
     "The edges of the tiles, whose dimension is 1 if they are straight and more if they are "
     "fractal."},
});

}  // namespace

std::span<const GlossaryEntry> glossary() { return kGlossary; }

std::string_view meaningOf(std::string_view term) {
  const auto found = std::ranges::find(kGlossary, term, &GlossaryEntry::term);
  return found == kGlossary.end() ? "" : found->meaning;
}

}  // namespace supertile
