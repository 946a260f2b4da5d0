// The second stage of resolving: the fill rule turns winding numbers into the share that is filled.
//
// In:       one channel of winding numbers. A second says where `tones` applies instead, or with
//           EXCLUSIVE holds a second curve, and what just one of the two fills is covered. WITH_PARITY
//           it holds the same curve, of which only the parity is right. With ODD_SHARES, a strip of
//           pixels has that in its red.
// Switches: EVEN_ODD is the rule; with CUT, see cut.glsl; SAMPLES are averaged after the rule.

#include "cut.glsl"

layout(binding = 4) uniform samplerBuffer tones;  // RasterLayer::fineTones, each with the next.
layout(binding = 5) uniform usamplerBuffer oddShares;
uniform bool turnsOnly;  // As in RasterLayer.

vec4 coverageOf(vec4 winding) { return EVEN_ODD != 0 ? folded(winding) : min(abs(winding), 1.0); }

float toneOf(float winding) {
  float at = clamp(winding * float(TONES_IN_WINDING) + float(TONES / 2), 0.0, float(TONES) - 1.001);
  vec2 pair = texelFetch(tones, int(at)).xy;
  return mix(pair.x, pair.y, fract(at));
}

vec4 nextInside(int texel) {
  return CHANNELS == 2 ? min(abs(nextWinding(CHANNELS - 1, texel + channelTexels)), 1.0) : vec4(0.0);
}

vec4 coverageOf(vec4 winding, vec4 inside) {
#if CHANNELS == 2
  vec4 w = EVEN_ODD != 0 ? folded(winding) : winding;
  return mix(coverageOf(winding), vec4(toneOf(w.x), toneOf(w.y), toneOf(w.z), toneOf(w.w)), inside);
#else
  return coverageOf(winding);
#endif
}

// For winding numbers from -1 to 1, what is not zero is odd. From 0 to 2, the mean exceeds that by
// twice the share of 2. Further from zero, this gives at least 1.
vec4 nonzeroShare(vec4 winding, vec4 odd) { return min((max(abs(winding), odd) + odd) * 0.5, 1.0); }

// Of four cells in one of a pixel's rows.
vec4 nextCells(int row, int texel) {
  vec4 winding = nextWinding(row, texel);
#if WITH_PARITY
  vec4 second = nextWinding((CHANNELS - 1) * SAMPLES + row, texel + channelTexels);
  return nonzeroShare(turnsOnly ? winding - second : winding, folded(turnsOnly ? winding + second : second));
#elif ODD_SHARES
  uvec4 odd = texelFetch(oddShares, texel + int(gl_GlobalInvocationID.x) * (pictureStride - stride));
  return nonzeroShare(winding, vec4(ivec4(odd & 255u)) / 255.0);
#else
  return coverageOf(winding, nextInside(texel));
#endif
}

vec4 nextCoverage(int texel) {
#if EXCLUSIVE
  vec4 first = folded(nextWinding(0, texel));
  return mix(first, 1.0 - first, folded(nextWinding(CHANNELS - 1, texel + channelTexels)));
#elif CUT
  vec4 share = shareBeyondCut(texel);
  vec4 winding = nextWinding(0, texel) - share;
  vec4 inside = nextInside(texel);
  return mix(coverageOf(winding, inside), coverageOf(winding + 1.0, inside), share);
#elif SAMPLES == 1
  return nextCells(0, texel);
#else
  vec4 total[SAMPLES];
  for (int i = 0; i < SAMPLES; ++i) {
    total[i] = vec4(0.0);
    for (int row = 0; row < SAMPLES; ++row) total[i] += nextCells(row, texel + row * stride + i);
  }
  return meansOf(total);
#endif
}
