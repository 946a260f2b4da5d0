// Sums cells along their rows, applies the fill rule and lays the colour over what is below.
//
// In:      cells in CHANNELS channels, SAMPLES x SAMPLES to a pixel; the sums of the bands to the left;
//          with STAMPED, a pattern to add to the winding numbers.
// Out:     a strip of pixels. With OVER they are read first; otherwise the background is below.
//          With RAMP each is a plain mix of two colours, which is done in integers.
// Threads: x is a row of pixels, y a band of columns.

#include "cells.glsl"
#include "pixels.glsl"

layout(local_size_x = 32) in;

layout(binding = 0) uniform isamplerBuffer cells;
layout(binding = 1) uniform isamplerBuffer bandSums;
layout(binding = 2) uniform isamplerBuffer pattern;
#if WIDE_STORES
// llvmpipe stores one number at a time, so 64-bit numbers halve its work. It keeps their bits as
// they are, which a GPU need not do for those that spell a NaN.
layout(std430, binding = 0) restrict writeonly buffer Picture { dvec4 picture[]; };
#else
layout(std430, binding = 0) restrict buffer Picture { uvec4 picture[]; };
#endif

uniform int stride;  // In texels, as is the next.
uniform int channelTexels;
uniform int rows;
uniform int pictureStride;  // In groups of four pixels, as are the next two.
uniform int width;
uniform int bandWidth;
uniform vec4 color;  // Premultiplied, as is the next.
uniform vec4 background;
uniform ivec2 ramp;  // The pixels for no coverage and for full coverage.
uniform float tones[TONES];
uniform vec3 cutSide;   // Times (x, y, 1): the distance in pixels from Layer::cut, + where it adds 1.
uniform vec3 cutAlong;  // Times (x, y, 1): from -1 at one end of it to 1 at the other.

vec4 folded(vec4 winding) { return abs(winding - 2.0 * roundEven(winding * 0.5)); }

vec4 coverageOf(vec4 winding) { return EVEN_ODD != 0 ? folded(winding) : min(abs(winding), 1.0); }

float toneOf(float winding) {
  float at = min(winding, float(TONES) - 1.001);
  return mix(tones[int(at)], tones[int(at) + 1], fract(at));
}

int sums[CHANNELS * SAMPLES];  // By channel or by row of samples: never both.

vec4 nextWinding(int sum, int texel) {
  vec4 winding = windingOf(texelFetch(cells, texel), sums[sum]);
#if STAMPED
  ivec2 words = texelFetch(pattern, texel).xy;
  winding += vec4((words << 16) >> 16, (words + 0x8000) >> 16).xzyw / float(STAMP_UNIT);
#endif
  return winding;
}

#if CHANNELS == 4
Pixels nextPaint(int texel) {
  vec4 alpha = max(nextWinding(3, texel + 3 * channelTexels), 0.0);
  // Where a line overlaps itself, the colours are averaged.
  vec4 scale = 1.0 / max(alpha, 1.0);
  return Pixels(clamp(nextWinding(0, texel), vec4(0.0), alpha) * scale,
                clamp(nextWinding(1, texel + channelTexels), vec4(0.0), alpha) * scale,
                clamp(nextWinding(2, texel + 2 * channelTexels), vec4(0.0), alpha) * scale,
                alpha * scale);
}
#else
vec4 nextInside(int texel) {
  return CHANNELS == 2 ? min(abs(nextWinding(CHANNELS - 1, texel + channelTexels)), 1.0) : vec4(0.0);
}

vec4 coverageOf(vec4 winding, vec4 inside) {
#if CHANNELS == 2
  vec4 w = EVEN_ODD != 0 ? folded(winding) : abs(winding);
  return mix(coverageOf(winding), vec4(toneOf(w.x), toneOf(w.y), toneOf(w.z), toneOf(w.w)), inside);
#else
  return coverageOf(winding);
#endif
}

// The share of each pixel on the plus side of the cut; 0 beyond its ends.
vec4 shareBeyondCut(int texel) {
  int row = int(gl_GlobalInvocationID.x);
  vec4 x = float(4 * (texel - row * stride)) + vec4(0.5, 1.5, 2.5, 3.5);
  vec2 y = vec2(float(row) + 0.5, 1.0);
  vec4 away = cutSide.x * x + dot(cutSide.yz, y);
  float wide = max(abs(cutSide.x), abs(cutSide.y));
  float narrow = max(min(abs(cutSide.x), abs(cutSide.y)), 1e-4);
  vec4 depth = max((wide + narrow) / 2.0 - abs(away), 0.0);
  vec4 corner = min(depth, narrow);
  vec4 lesser = (corner * corner / (2.0 * narrow) + depth - corner) / wide;
  return mix(lesser, 1.0 - lesser, step(0.0, away)) * step(abs(cutAlong.x * x + dot(cutAlong.yz, y)), vec4(1.0));
}

vec4 nextCoverage(int texel) {
#if CUT
  vec4 share = shareBeyondCut(texel);
  vec4 winding = nextWinding(0, texel) - share;
  vec4 inside = nextInside(texel);
  return mix(coverageOf(winding, inside), coverageOf(winding + 1.0, inside), share);
#elif SAMPLES == 1
  return coverageOf(nextWinding(0, texel), nextInside(texel));
#else
  vec4 total[SAMPLES];
  for (int i = 0; i < SAMPLES; ++i) {
    total[i] = vec4(0.0);
    for (int row = 0; row < SAMPLES; ++row) {
      total[i] += coverageOf(nextWinding(row, texel + row * stride + i));
    }
  }
#if SAMPLES == 2
  return (vec4(total[0].xz, total[1].xz) + vec4(total[0].yw, total[1].yw)) / 4.0;
#else
  return vec4(1.0 / 16.0) * mat4(total[0], total[1], total[2], total[3]);
#endif
#endif
}

Pixels nextPaint(int texel) {
  vec4 coverage = nextCoverage(texel);
  return Pixels(color.r * coverage, color.g * coverage, color.b * coverage, color.a * coverage);
}
#endif

#if RAMP
// Alternate bytes are mixed together, each with room for a 16-bit product.
uvec4 nextMix(int texel, uvec2 from, uvec2 change) {
  uvec4 share = uvec4(ivec4(nextCoverage(texel) * 256.0 + 0.5));
  return (((from.x + change.x * share) >> 8) & 0xff00ffu) | ((from.y + change.y * share) & 0xff00ff00u);
}
#else
uvec4 painted(Pixels paint, int at) {
#if OVER
  Pixels below = unpackPixels(picture[at]);
#else
  Pixels below = Pixels(background.rrrr, background.gggg, background.bbbb, background.aaaa);
#endif
  vec4 through = 1.0 - paint.alpha;
  return packPixels(Pixels(paint.red + below.red * through, paint.green + below.green * through,
                           paint.blue + below.blue * through, paint.alpha + below.alpha * through));
}
#endif

void main() {
  int row = int(gl_GlobalInvocationID.x);
  int band = int(gl_WorkGroupID.y);
  if (row >= rows) return;

  for (int i = 0; i < CHANNELS * SAMPLES; ++i) sums[i] = 0;
#if BANDS
  for (int left = 0; left < band; ++left) {
    for (int i = 0; i < CHANNELS * SAMPLES; ++i) {
      sums[i] += texelFetch(bandSums, ((left * CHANNELS + i / SAMPLES) * rows + row) * SAMPLES + i % SAMPLES).x;
    }
  }
#endif

  uvec2 low = uvec2(ramp) & 0xff00ffu;
  uvec2 high = (uvec2(ramp) >> 8) & 0xff00ffu;
  uvec2 from = (uvec2(low.x, high.x) << 8) + 0x800080u;
  uvec2 change = uvec2(low.y - low.x, high.y - high.x);

  int at = row * pictureStride + band * bandWidth;
  int end = row * pictureStride + min(width, (band + 1) * bandWidth);
  int texel = (row * stride + band * bandWidth) * SAMPLES;
#if WIDE_STORES
  for (; at < end; at += 2, texel += 2 * SAMPLES) {
    uvec4 a = nextMix(texel, from, change);
    uvec4 b = nextMix(texel + SAMPLES, from, change);
    picture[at >> 1] = dvec4(packDouble2x32(a.xy), packDouble2x32(a.zw), packDouble2x32(b.xy), packDouble2x32(b.zw));
  }
#elif RAMP
  for (; at < end; ++at, texel += SAMPLES) picture[at] = nextMix(texel, from, change);
#else
  for (; at < end; ++at, texel += SAMPLES) picture[at] = painted(nextPaint(texel), at);
#endif
}
