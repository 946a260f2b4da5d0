#include "render/cpu/nonzero.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/nonzero.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/row_windings.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {

void applyParityHere(CellBlock& windings, CellBlock& parities, bool turnsOnly) {
  using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
  constexpr float kWhole = kSubcells * kSparseAreaScale;
  for (int y = 0; y < windings.layout().size.height; ++y) {
    std::int32_t* cells = windings.row(y);
    Ints carry = ints(0);
    forEachWinding(parities, y, [&](int x, Floats second) HWY_ATTR {
      const Ints words = load(cells + x);
      const Floats mean =
          windingOf<true>(words, runningSums(IntTag(), coverOf<true>(words), carry));
      const Floats odd = folded(turnsOnly ? Add(mean, Add(second, second)) : second);
      const Floats share = Min(Mul(Add(Max(Abs(mean), odd), odd), floats(0.5F)), floats(1));
      // A cell with area and no height leaves the rest of its row as it is.
      store(ShiftLeft<16>(rounded(Mul(share, floats(-kWhole)))), cells + x);
    });
  }
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(applyParityHere);

void applyParity(CellBlock& windings, CellBlock& parities, bool turnsOnly) {
  HWY_DYNAMIC_DISPATCH(applyParityHere)(windings, parities, turnsOnly);
}

}  // namespace supertile
#endif
