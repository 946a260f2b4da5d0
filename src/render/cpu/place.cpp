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

/// A stretch of a buffer's edges on the grid, less those that rise through none of its rows. The
/// rest then fill their vectors.
struct LandedEdges {
  static constexpr std::size_t kMost = 256;
  using List = std::array<std::int32_t, kMost + kMostLanes>;

  std::size_t count = 0;
  std::size_t reached = 0;  ///< About how many of all stretches so far reach its rows.
  List fromX;
  List fromY;
  List toX;
  List toY;
  List index;  ///< In the buffer, if its edges have weights of their own.
};

HWY_INLINE void landEdges(const EdgeBuffer& buffer, std::size_t first, const PlacedEdges placed,
                          Ints height, LandedEdges& landed) {
  using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
  static_assert(EdgeBuffer::kPadding >= kMostLanes);
  const IntTag di;
  const auto land = [&](const float* xs, const float* ys, Ints& x, Ints& y) HWY_ATTR {
    const auto along = [&](float perX, float perY, float offset, int start) HWY_ATTR {
      const Floats sum = Add(Mul(load(xs), floats(perX)), Mul(load(ys), floats(perY)));
      return Add(rounded(Add(sum, floats(offset))), ints(start));
    };
    x = along(placed.xAxis.x, placed.yAxis.x, placed.offset.x, placed.start.x);
    y = along(placed.xAxis.y, placed.yAxis.y, placed.offset.y, placed.start.y);
  };
  const Ints last = ints(buffer.end ? static_cast<int>(buffer.size) - 1 : -1);
  const bool ownWeights = !buffer.weights.empty();
  const std::array starts{buffer.fromX.data(), buffer.fromY.data()};
  const std::array ends{buffer.toX(), buffer.toY()};
  const std::size_t end = std::min(buffer.size, first + LandedEdges::kMost);
  std::size_t count = 0;
  for (std::size_t edge = first; edge < end; edge += Lanes(di)) {
    Ints fromX;
    Ints fromY;
    Ints toX;
    Ints toY;
    land(starts[0] + edge, starts[1] + edge, fromX, fromY);
    land(ends[0] + edge, ends[1] + edge, toX, toY);
    const Ints index = counting(static_cast<int>(edge));
    toX = IfThenElse(Eq(index, last), ints(placed.end.x), toX);
    toY = IfThenElse(Eq(index, last), ints(placed.end.y), toY);
    const auto rises = Ne(upTo(fromY, height), upTo(toY, height));
    if (AllFalse(di, rises)) continue;
    store(packed(fromX, rises), &landed.fromX[count]);
    store(packed(fromY, rises), &landed.fromY[count]);
    store(packed(toX, rises), &landed.toX[count]);
    store(packed(toY, rises), &landed.toY[count]);
    if (ownWeights) store(packed(index, rises), &landed.index[count]);
    count += CountTrue(di, rises);
    landed.reached += std::min(Lanes(di), end - edge);
  }
  for (LandedEdges::List* list :
       {&landed.fromX, &landed.fromY, &landed.toX, &landed.toY, &landed.index})
    store(Zero(di), &(*list)[count]);
  landed.count = count;
}

template <std::size_t Channels>
std::size_t placeInto(CellBlock& block, const EdgeBuffer& buffer, const PlacedEdges& placed) {
  using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
  const IntTag di;
  const Ints zero = Zero(di);
  const Ints width = ints(block.layout().size.width * kSubcells);
  const Ints height = ints(block.layout().size.height * kSubcells);
  const bool ownWeights = !buffer.weights.empty();
  const bool clipped = placed.clipped;
  const int stride = block.stride();
  std::int32_t* cells = block.row(0);
  const std::int32_t* weights = ownWeights ? buffer.weights[0].data() : placed.weights.data();
  const Ints gain = ints(placed.sense * (Channels == 1 && !ownWeights ? placed.weights[0] : 1));
  LandedEdges landed;
  Pieces pieces;
  for (std::size_t first = 0; first < buffer.size; first += LandedEdges::kMost) {
    landEdges(buffer, first, placed, height, landed);
    for (std::size_t edge = 0; edge < landed.count; edge += Lanes(di)) {
      Ints fromX = load(&landed.fromX[edge]);
      Ints fromY = load(&landed.fromY[edge]);
      Ints toX = load(&landed.toX[edge]);
      Ints toY = load(&landed.toY[edge]);
      // What lies left of the grid is laid along its side. Part of an edge takes a second round.
      Ints sideFrom = zero;
      Ints sideTo = zero;
      if (clipped && !AllTrue(di, And(Eq(upTo(fromY, height), fromY), Eq(upTo(toY, height), toY))))
        slideEnds(fromY, fromX, toY, toX, height);
      if (clipped && !AllTrue(di, And(Eq(upTo(fromX, width), fromX), Eq(upTo(toX, width), toX)))) {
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
      const Ints index = ownWeights ? load(&landed.index[edge]) : zero;
      const Ints weight = Channels == 1 && ownWeights
                              ? Mul(gain, GatherIndex(di, weights, ShiftLeft<2>(index)))
                              : gain;
      while (true) {
        cutEdges<Channels>(fromX, fromY, toX, toY, weight, index, stride, pieces, cells, weights);
        if (AllTrue(di, Eq(sideFrom, sideTo))) break;
        fromX = toX = zero;
        fromY = sideFrom;
        toY = sideFrom = sideTo;
      }
    }
  }
  addPieces<Channels>(pieces, cells, weights);
  return landed.reached;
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
