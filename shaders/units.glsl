// What several stages must agree on. This file goes in front of every shader.

// A sparse cell holds, in its low half, the signed height of its edges in 1/256 cell, and in its high
// half the signed area left of them in 1/(256 SPARSE_AREA_SCALE) cell.
#define SPARSE_AREA_SCALE 2

// One winding in a filtered stamp atlas.
#define STAMP_UNIT 2048

// The even-odd rule, for mean winding numbers.
vec4 folded(vec4 winding) { return abs(winding - 2.0 * roundEven(winding * 0.5)); }

// Eight pixels as 64-bit numbers.
dvec4 widened(uvec4 a, uvec4 b) {
  return dvec4(packDouble2x32(a.xy), packDouble2x32(a.zw), packDouble2x32(b.xy), packDouble2x32(b.zw));
}
