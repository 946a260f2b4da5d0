#include "render/cpu/scatter.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/scatter.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/edge_area.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {
namespace {

/// The edges' first vertices are at `points`, as x and y in turn, and `firstEnd` is the index of
/// the first one's last vertex.
template <std::size_t Channels>
HWY_INLINE void cutPath(const std::int32_t* points, Ints weight, int firstEnd, CellBlock& block,
                        Pieces& pieces, const std::int32_t* weights) {
  Ints fromX;
  Ints fromY;
  Ints toX;
  Ints toY;
  hn::LoadInterleaved2(IntTag(), points, fromX, fromY);
  hn::LoadInterleaved2(IntTag(), points + 2, toX, toY);
  cutEdges<Channels>(fromX, hn::AndNot(ints(kPenUp), fromY), toX, toY,
                     hn::IfThenElseZero(hn::Lt(toY, ints(kPenUp)), weight), counting(firstEnd),
                     block.stride(), pieces, block.row(0), weights);
}

template <std::size_t Channels>
void scatterInto(CellBlock& block, std::span<const Vertex> vertices, const std::int32_t* weights) {
  static_assert(sizeof(Vertex) == 2 * sizeof(std::int32_t) && kSubcells == 256);
  const bool weightInLanes = Channels == 1 && block.layout().weighted;
  const Ints unit = ints(Channels == 1 ? kUnitWeight : 1);
  const int edges = static_cast<int>(vertices.size()) - 1;
  Pieces pieces;
  int edge = 0;
  for (; edge + lanes() <= edges; edge += lanes()) {
    cutPath<Channels>(&vertices[static_cast<std::size_t>(edge)].x,
                      weightInLanes ? load(weights + edge + 1) : unit, edge + 1, block, pieces,
                      weights);
  }
  // The last few are filled up with edges that are not drawn.
  std::array<Vertex, kMostLanes + 1> rest;
  rest.fill({0, kPenUp});
  std::copy(vertices.begin() + edge, vertices.end(), rest.begin());
  std::array<std::int32_t, kMostLanes> restWeights{};
  if (weightInLanes) std::copy(weights + edge + 1, weights + edges + 1, restWeights.begin());
  cutPath<Channels>(&rest[0].x, weightInLanes ? load(restWeights.data()) : unit, edge + 1, block,
                    pieces, weights);
  addPieces<Channels>(pieces, block.row(0), weights);
}

}  // namespace

void scatterEdgesHere(CellBlock& cells, std::span<const Vertex> vertices,
                      const std::int32_t* weights) {
  const CellLayout& layout = cells.layout();
  if (layout.sparse) return scatterInto<0>(cells, vertices, weights);
  if (layout.channels == 1) return scatterInto<1>(cells, vertices, weights);
  if (layout.channels == 2) return scatterInto<2>(cells, vertices, weights);
  scatterInto<4>(cells, vertices, weights);
}

const char* targetName() { return hwy::TargetName(HWY_TARGET); }

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(scatterEdgesHere);
HWY_EXPORT(targetName);

void scatterEdges(CellBlock& cells, std::span<const Vertex> vertices,
                  std::span<const std::int32_t> weights) {
  HWY_DYNAMIC_DISPATCH(scatterEdgesHere)(cells, vertices, weights.data());
}

const char* instructionSet() { return HWY_DYNAMIC_DISPATCH(targetName)(); }

}  // namespace supertile
#endif
