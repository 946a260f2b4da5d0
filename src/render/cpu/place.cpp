#include "render/cpu/place.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/place.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/edge_area.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {
namespace {

HWY_INLINE Ints upTo(Ints value, Ints most) { return hn::Min(hn::Max(value, ints(0)), most); }

/// Moves the ends of edges along them, until their coordinate `u` lies from 0 to `most`. Their
/// other one is `v`. Edges that lie wholly to one side keep that.
HWY_INLINE void slideEnds(Ints& fromU, Ints& fromV, Ints& toU, Ints& toV, Ints most) {
  using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
  const Ints startU = upTo(fromU, most);
  const Ints endU = upTo(toU, most);
  const auto aside = Eq(startU, endU);
  const Floats slope = Div(toFloats(IfThenZeroElse(aside, Sub(toV, fromV))),
                           toFloats(IfThenElse(aside, ints(1), Sub(toU, fromU))));
  fromV = Add(fromV, rounded(Mul(toFloats(Sub(startU, fromU)), slope)));
  toV = Add(toV, rounded(Mul(toFloats(Sub(endU, toU)), slope)));
  fromU = startU;
  toU = endU;
}

template <std::size_t Channels>
std::size_t placeInto(CellBlock& block, const EdgeBuffer& buffer, const PlacedEdges& placed) {
  using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
  static_assert(EdgeBuffer::kPadding >= kMostLanes);
  const IntTag di;
  const Ints zero = Zero(di);
  const Ints width = ints(block.layout().size.width * kSubcells);
  const Ints height = ints(block.layout().size.height * kSubcells);
  const bool ownWeights = !buffer.weights.empty();
  const std::int32_t* weights = ownWeights ? buffer.weights[0].data() : placed.weights.data();
  const Ints weight = ints(placed.sense * (Channels == 1 ? placed.weights[0] : 1));
  const auto land = [&](const float* xs, const float* ys, Ints& x, Ints& y) HWY_ATTR {
    const auto along = [&](float perX, float perY, float offset, int start) HWY_ATTR {
      const Floats sum = Add(Mul(load(xs), floats(perX)), Mul(load(ys), floats(perY)));
      return Add(rounded(Add(sum, floats(offset))), ints(start));
    };
    x = along(placed.xAxis.x, placed.yAxis.x, placed.offset.x, placed.start.x);
    y = along(placed.xAxis.y, placed.yAxis.y, placed.offset.y, placed.start.y);
  };
  const Ints last = ints(buffer.end ? static_cast<int>(buffer.size) - 1 : -1);
  Pieces pieces;
  std::size_t drawn = 0;
  for (std::size_t edge = 0; edge < buffer.size; edge += Lanes(di)) {
    Ints fromX;
    Ints fromY;
    Ints toX;
    Ints toY;
    land(&buffer.fromX[edge], &buffer.fromY[edge], fromX, fromY);
    land(&buffer.toX[edge], &buffer.toY[edge], toX, toY);
    const Ints index = counting(static_cast<int>(edge));
    toX = IfThenElse(Eq(index, last), ints(placed.end.x), toX);
    toY = IfThenElse(Eq(index, last), ints(placed.end.y), toY);
    if (AllTrue(di, Eq(upTo(fromY, height), upTo(toY, height)))) continue;
    drawn += std::min(Lanes(di), buffer.size - edge);

    // What lies left of the grid is laid along its side. Part of an edge takes a second round.
    Ints sideFrom = zero;
    Ints sideTo = zero;
    if (!AllTrue(di, And(Eq(upTo(fromY, height), fromY), Eq(upTo(toY, height), toY))))
      slideEnds(fromY, fromX, toY, toX, height);
    if (!AllTrue(di, And(Eq(upTo(fromX, width), fromX), Eq(upTo(toX, width), toX)))) {
      const auto enters = Lt(fromX, zero);
      const auto leaves = Lt(toX, zero);
      const Ints startY = fromY;
      const Ints endY = toY;
      slideEnds(fromX, fromY, toX, toY, width);
      fromY = upTo(fromY, height);
      toY = upTo(toY, height);
      sideFrom = IfThenElse(enters, startY, IfThenElseZero(leaves, toY));
      sideTo = IfThenElse(enters, fromY, IfThenElseZero(leaves, endY));
    }
    while (true) {
      cutEdges<Channels>(fromX, fromY, toX, toY, weight, ownWeights ? index : zero, block.stride(),
                         pieces, block.row(0), weights);
      if (AllTrue(di, Eq(sideFrom, sideTo))) break;
      fromX = toX = zero;
      fromY = sideFrom;
      toY = sideFrom = sideTo;
    }
  }
  addPieces<Channels>(pieces, block.row(0), weights);
  return drawn;
}

}  // namespace

std::size_t placeEdgesHere(CellBlock& cells, const EdgeBuffer& buffer, const PlacedEdges& placed) {
  const CellLayout& layout = cells.layout();
  if (layout.sparse) return placeInto<0>(cells, buffer, placed);
  if (layout.channels == 1) return placeInto<1>(cells, buffer, placed);
  if (layout.channels == 2) return placeInto<2>(cells, buffer, placed);
  return placeInto<4>(cells, buffer, placed);
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(placeEdgesHere);

std::size_t placeEdges(CellBlock& cells, const EdgeBuffer& buffer, const PlacedEdges& placed) {
  return HWY_DYNAMIC_DISPATCH(placeEdgesHere)(cells, buffer, placed);
}

}  // namespace supertile
#endif
