// The vectors that the stages use. Highway includes this once for each instruction set.
//
// Pixels must not depend on that set. So no stage fuses a multiplication with an addition, uses an
// approximate reciprocal, or adds floats across lanes.

#if defined(SUPERTILE_LANES_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef SUPERTILE_LANES_HPP
#undef SUPERTILE_LANES_HPP
#else
#define SUPERTILE_LANES_HPP
#endif

#include <hwy/highway.h>

#include "render/cpu/cell_block.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using IntTag = hn::CappedTag<std::int32_t, kMostLanes>;
using FloatTag = hn::Rebind<float, IntTag>;
using Ints = hn::Vec<IntTag>;
using Floats = hn::Vec<FloatTag>;

HWY_INLINE int lanes() { return static_cast<int>(hn::Lanes(IntTag())); }
HWY_INLINE Ints ints(std::int32_t value) { return hn::Set(IntTag(), value); }
HWY_INLINE Floats floats(float value) { return hn::Set(FloatTag(), value); }
HWY_INLINE Floats toFloats(Ints value) { return hn::ConvertTo(FloatTag(), value); }
HWY_INLINE Ints truncated(Floats value) { return hn::ConvertTo(IntTag(), value); }
HWY_INLINE Ints load(const std::int32_t* from) { return hn::LoadU(IntTag(), from); }
HWY_INLINE Floats load(const float* from) { return hn::LoadU(FloatTag(), from); }
HWY_INLINE void store(Ints value, std::int32_t* to) { hn::StoreU(value, IntTag(), to); }
HWY_INLINE void store(Floats value, float* to) { hn::StoreU(value, FloatTag(), to); }

HWY_INLINE Floats clamped(Floats value, Floats least, Floats most) {
  return hn::Min(hn::Max(value, least), most);
}

HWY_INLINE Floats mix(Floats from, Floats to, Floats share) {
  return hn::Add(from, hn::Mul(hn::Sub(to, from), share));
}

/// The two halves of each word, as signed numbers.
HWY_INLINE Ints lowHalf(Ints words) { return hn::ShiftRight<16>(hn::ShiftLeft<16>(words)); }
HWY_INLINE Ints highHalf(Ints words) { return hn::ShiftRight<16>(words); }

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
