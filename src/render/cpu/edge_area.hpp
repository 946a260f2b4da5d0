// The twin of shaders/edge_area.glsl. Highway includes this once for each instruction set.

#if defined(SUPERTILE_EDGE_AREA_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef SUPERTILE_EDGE_AREA_HPP
#undef SUPERTILE_EDGE_AREA_HPP
#else
#define SUPERTILE_EDGE_AREA_HPP
#endif

#include <array>
#include <utility>

#include "render/cpu/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {

/// Pieces of edges, each within one cell. Vectors find them, and a plain loop adds them, since
/// lanes may hit the same cell.
struct Pieces {
  /// Few enough to stay in the first cache beside the cells.
  static constexpr std::size_t kMost = 512;
  template <class T>
  using List = std::array<T, kMost + kMostLanes>;

  std::size_t count = 0;
  List<std::int32_t> cell;
  List<std::int32_t> own;   ///< What the cell gets. With several channels, the piece's height.
  List<std::int32_t> next;  ///< What the cell on its right gets, or else the index of its weights.
  List<float> left;         ///< With several channels: the share of the cell left of the piece.
};

/// `Channels` is 0 for sparse cells.
template <std::size_t Channels>
HWY_INLINE void addPieces(Pieces& pieces, std::int32_t* HWY_RESTRICT cells,
                          const std::int32_t* HWY_RESTRICT weights) {
  const std::size_t count = pieces.count;
  pieces.count = 0;
  for (std::size_t i = 0; i < count; ++i) {
    std::int32_t* cell =
        cells + static_cast<std::size_t>(pieces.cell[i]) * std::max<std::size_t>(Channels, 1);
    if constexpr (Channels == 0) {
      *cell = static_cast<std::int32_t>(static_cast<std::uint32_t>(*cell) +
                                        static_cast<std::uint32_t>(pieces.own[i]));
    } else if constexpr (Channels == 1) {
      cell[0] += pieces.own[i];
      cell[1] += pieces.next[i];
    } else {
      const std::int32_t* weight = weights + static_cast<std::size_t>(pieces.next[i]) * Channels;
#if HWY_TARGET == HWY_SCALAR
      for (std::size_t channel = 0; channel < Channels; ++channel) {
        const std::int32_t height = pieces.own[i] * weight[channel];
        const auto carried = static_cast<std::int32_t>(static_cast<float>(height) * pieces.left[i]);
        cell[channel] += height - carried;
        cell[Channels + channel] += carried;
      }
#else
      const hn::FixedTag<std::int32_t, Channels> whole;
      const hn::FixedTag<float, Channels> real;
      const auto height = hn::Mul(hn::Set(whole, pieces.own[i]), hn::LoadU(whole, weight));
      const auto carried =
          hn::ConvertTo(whole, hn::Mul(hn::ConvertTo(real, height), hn::Set(real, pieces.left[i])));
      hn::StoreU(hn::Add(hn::LoadU(whole, cell), hn::Sub(height, carried)), whole, cell);
      hn::StoreU(hn::Add(hn::LoadU(whole, cell + Channels), carried), whole, cell + Channels);
#endif
    }
  }
}

/// Cuts one vector of edges on the grid into pieces. With several channels, `weight` multiplies
/// the weights that have each edge's index. An edge of no weight is left out.
template <std::size_t Channels>
HWY_INLINE void cutEdges(Ints fromX, Ints fromY, Ints toX, Ints toY, Ints weight, Ints weightsIndex,
                         int stride, Pieces& pieces, std::int32_t* cells,
                         const std::int32_t* weights) {
  using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
  const IntTag di;
  const FloatTag df;
  const Ints zero = Zero(di);
  const Ints side = ints(kSubcells);
  const Ints deltaX = Sub(toX, fromX);
  const Ints deltaY = IfThenElseZero(Ne(weight, zero), Sub(toY, fromY));

  // Distances are measured in the direction of travel, from the corner of the first cell.
  const auto leftwards = Lt(deltaX, zero);
  const auto upwards = Lt(deltaY, zero);
  Ints cell = Add(ShiftRight<8>(fromX), Mul(ShiftRight<8>(fromY), ints(stride)));
  const Ints columnStep = IfThenElse(leftwards, ints(-1), ints(1));
  const Ints rowStep = IfThenElse(upwards, ints(-stride), ints(stride));
  weight = IfThenElse(upwards, weight, Neg(weight));
  const Ints inX = And(fromX, ints(kSubcells - 1));
  const Ints inY = And(fromY, ints(kSubcells - 1));
  const Floats x = toFloats(IfThenElse(leftwards, Sub(side, inX), inX));
  Ints y = IfThenElse(upwards, Sub(side, inY), inY);
  const Ints endY = Add(y, Abs(deltaY));
  Ints rowEnd = side;

  const Floats extentX = toFloats(Abs(deltaX));
  const Floats extentY = toFloats(Abs(deltaY));
  const Floats drift = Div(extentX, Max(extentY, floats(1)));
  const Floats drop = Div(extentY, Max(extentX, floats(1)));
  const Floats dropPerColumn = Mul(drop, floats(kSubcells));
  Floats yAtColumnEnd = Add(Add(toFloats(y), floats(0.5F)), Mul(Sub(floats(kSubcells), x), drop));
  Ints columnsLeft = Abs(Sub(ShiftRight<8>(toX), ShiftRight<8>(fromX)));
  // The share of the cell that is left of a piece is leftAtZero + leftPerY * (its start + its end).
  const Floats sense = toFloats(columnStep);
  Floats leftAtZero =
      Add(IfThenElseZero(RebindMask(df, leftwards), floats(1)),
          Mul(Mul(sense, Sub(x, Mul(toFloats(y), drift))), floats(1.0F / kSubcells)));
  const Floats leftPerY = Mul(Mul(sense, drift), floats(0.5F / kSubcells));

  std::size_t count = pieces.count;
  // Counting them lets the processor see early where the loop ends.
  Ints steps = IfThenElseZero(
      Ne(deltaY, zero),
      Add(Add(columnsLeft, ints(1)), Abs(Sub(ShiftRight<8>(toY), ShiftRight<8>(fromY)))));
  for (; !AllFalse(di, Gt(steps, zero)); steps = Sub(steps, ints(1))) {
    const Ints columnEnd = IfThenElse(Gt(columnsLeft, zero), truncated(yAtColumnEnd), endY);
    const Ints next = Min(Min(rowEnd, endY), columnEnd);
    const Floats left =
        clamped(Add(leftAtZero, Mul(leftPerY, toFloats(Add(y, next)))), Zero(df), floats(1));
    const Ints height = Mul(Sub(next, y), weight);
    const auto kept = Ne(next, y);
    const auto append = [&](Ints values, Pieces::List<std::int32_t>& list)
                            HWY_ATTR { store(packed(values, kept), &list[count]); };
    append(cell, pieces.cell);
    if constexpr (Channels == 0) {
      const Ints area = rounded(Mul(toFloats(Mul(height, ints(kSparseAreaScale))), left));
      append(Add(height, ShiftLeft<16>(area)), pieces.own);
    } else if constexpr (Channels == 1) {
      const Ints carried = truncated(Mul(toFloats(height), left));
      append(Sub(height, carried), pieces.own);
      append(carried, pieces.next);
    } else {
      append(height, pieces.own);
      append(weightsIndex, pieces.next);
      store(BitCast(df, packed(BitCast(di, left), kept)), &pieces.left[count]);
    }
    count += CountTrue(di, kept);
    if (count >= Pieces::kMost) {
      pieces.count = std::exchange(count, 0);
      addPieces<Channels>(pieces, cells, weights);
    }

    const auto nextRow = Eq(next, rowEnd);
    const auto nextColumn = Eq(next, columnEnd);
    cell = Add(cell, Add(IfThenElseZero(nextRow, rowStep), IfThenElseZero(nextColumn, columnStep)));
    rowEnd = Add(rowEnd, IfThenElseZero(nextRow, side));
    yAtColumnEnd = Add(yAtColumnEnd, IfThenElseZero(RebindMask(df, nextColumn), dropPerColumn));
    leftAtZero = Sub(leftAtZero, IfThenElseZero(RebindMask(df, nextColumn), sense));
    columnsLeft = Sub(columnsLeft, IfThenElseZero(nextColumn, ints(1)));
    y = next;
  }
  pieces.count = count;
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
