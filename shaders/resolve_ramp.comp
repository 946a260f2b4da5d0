// Resolves a layer whose pixels are each a plain mix of two colours, which is done in integers.
//
// In:      as row_windings.glsl and coverage.glsl.
// Out:     a strip of pixels.
// Threads: as row_windings.glsl.

#include "row_windings.glsl"
#include "coverage.glsl"

#if WIDE_STORES
// llvmpipe stores one number at a time, so 64-bit numbers halve its work. It keeps their bits as
// they are, which a GPU need not do for those that spell a NaN.
layout(std430, binding = 0) restrict writeonly buffer Picture { dvec4 picture[]; };
#else
layout(std430, binding = 0) restrict writeonly buffer Picture { uvec4 picture[]; };
#endif

uniform ivec2 ramp;  // The pixels for no coverage and for full coverage.

// Alternate bytes are mixed together, each with room for a 16-bit product.
uvec4 nextMix(int texel, uvec2 from, uvec2 change) {
  // Rounded to 255ths and then spread over 256ths, so that a whole byte's range is rounded once.
  uvec4 share = uvec4(ivec4(nextCoverage(texel) * 255.0 + 0.5));
  share += share >> 7;
  return (((from.x + change.x * share) >> 8) & 0xff00ffu) | ((from.y + change.y * share) & 0xff00ff00u);
}

void main() {
  if (int(gl_GlobalInvocationID.x) >= rows) return;
  uvec2 low = uvec2(ramp) & 0xff00ffu;
  uvec2 high = (uvec2(ramp) >> 8) & 0xff00ffu;
  uvec2 from = (uvec2(low.x, high.x) << 8) + 0x800080u;
  uvec2 change = uvec2(low.y - low.x, high.y - high.x);

  Span span = startRow();
  int texel = span.texel;
#if WIDE_STORES
  for (int at = span.first; at < span.end; at += 2, texel += 2 * SAMPLES) {
    uvec4 a = nextMix(texel, from, change);
    picture[at >> 1] = widened(a, nextMix(texel + SAMPLES, from, change));
  }
#else
  for (int at = span.first; at < span.end; ++at, texel += SAMPLES) picture[at] = nextMix(texel, from, change);
#endif
}
