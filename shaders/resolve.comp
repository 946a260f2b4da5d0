// Sums cells down their columns, applies the fill rule and lays the colour over what is below.
//
// In:      cells in PLANES planes, SAMPLES x SAMPLES to a pixel; the sums of the bands above.
// Out:     a strip of pixels. With OVER they are read first; otherwise the background is below.
// Threads: x is a group of four pixels, y a band of rows.

#include "cells.glsl"
#include "pixels.glsl"

layout(local_size_x = 32) in;

layout(binding = 0) uniform isamplerBuffer cells;
layout(binding = 1) uniform isamplerBuffer bandSums;
layout(std430, binding = 0) restrict buffer Picture { uvec4 picture[]; };

uniform int stride;  // In texels, as is the next.
uniform int planeTexels;
uniform int pictureStride;  // In groups of four pixels.
uniform int rows;           // Of pixels, as is the next.
uniform int bandRows;
uniform bool evenOdd;
uniform vec4 color;  // Premultiplied, as is the next.
uniform vec4 background;
uniform float tones[TONES];

vec4 folded(vec4 winding) { return abs(winding - 2.0 * roundEven(winding * 0.5)); }

vec4 coverageOf(vec4 winding) { return evenOdd ? folded(winding) : min(abs(winding), 1.0); }

float toneOf(float winding) {
  float at = min(winding, float(TONES) - 1.001);
  return mix(tones[int(at)], tones[int(at) + 1], fract(at));
}

ivec4 sums[PLANES * SAMPLES];

vec4 nextWinding(int sum, int texel) {
  ivec4 cell = texelFetch(cells, texel);
  sums[sum] += coverOf(cell);
  return windingOf(sums[sum], cell);
}

#if PLANES == 4
Pixels nextPaint(int texel) {
  vec4 alpha = max(nextWinding(3, texel + 3 * planeTexels), 0.0);
  // Where a line overlaps itself, the colours are averaged.
  vec4 scale = 1.0 / max(alpha, 1.0);
  return Pixels(clamp(nextWinding(0, texel), vec4(0.0), alpha) * scale,
                clamp(nextWinding(1, texel + planeTexels), vec4(0.0), alpha) * scale,
                clamp(nextWinding(2, texel + 2 * planeTexels), vec4(0.0), alpha) * scale,
                alpha * scale);
}
#else
vec4 nextCoverage(int texel) {
#if PLANES == 2
  vec4 winding = nextWinding(0, texel);
  vec4 inside = min(abs(nextWinding(1, texel + planeTexels)), 1.0);
  vec4 w = evenOdd ? folded(winding) : abs(winding);
  return mix(coverageOf(winding), vec4(toneOf(w.x), toneOf(w.y), toneOf(w.z), toneOf(w.w)), inside);
#elif SAMPLES == 1
  return coverageOf(nextWinding(0, texel));
#else
  vec4 total[SAMPLES];
  for (int i = 0; i < SAMPLES; ++i) {
    total[i] = vec4(0.0);
    for (int row = 0; row < SAMPLES; ++row) {
      total[i] += coverageOf(nextWinding(i, texel + row * stride + i));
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

void main() {
  int column = int(gl_GlobalInvocationID.x);
  int band = int(gl_WorkGroupID.y);
  if (column * SAMPLES >= stride) return;

  for (int i = 0; i < PLANES * SAMPLES; ++i) sums[i] = ivec4(0);
  for (int above = 0; above < band; ++above) {
    for (int i = 0; i < PLANES * SAMPLES; ++i) {
      sums[i] += texelFetch(bandSums, (above * PLANES + i / SAMPLES) * stride + column * SAMPLES + i % SAMPLES);
    }
  }
  int end = min(rows, (band + 1) * bandRows);
  for (int row = band * bandRows; row < end; ++row) {
    int at = row * pictureStride + column;
    picture[at] = painted(nextPaint((row * stride + column) * SAMPLES), at);
  }
}
