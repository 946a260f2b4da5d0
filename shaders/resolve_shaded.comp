// Resolves a layer whose two colours come from ramps, by the shade at each pixel.
//
// In:      as row_windings.glsl and coverage.glsl; the shades, as ShadeMap in paint/shade/shade_map.hpp.
// Out:     a strip of pixels.
// Threads: as row_windings.glsl.

#include "row_windings.glsl"
#include "coverage.glsl"
#include "pixels.glsl"

#if WIDE_STORES
// As in resolve_ramp.comp.
layout(std430, binding = 0) restrict writeonly buffer Picture { dvec4 picture[]; };
#else
layout(std430, binding = 0) restrict writeonly buffer Picture { uvec4 picture[]; };
#endif

// A texel holds a shade and the three on its right, which is all that four pixels read. With DENSE_SHADES,
// under 1.5 pixels apart, they can read a fifth.
layout(binding = 3) uniform sampler2D shades;

uniform vec3 toMap;  // The place in the map of the strip's first pixel, and the step to the next.
uniform vec3 filled[4];  // By power of the shade, from 0 to 255.
uniform vec3 empty[4];
uniform vec2 alphas;  // Of the filled ramp, and of the empty one.

vec4 shadesAt(int column) {
  float y = toMap.y + float(gl_GlobalInvocationID.x) * toMap.z;
  vec4 x = toMap.x + (float(column) + vec4(0.0, 1.0, 2.0, 3.0)) * toMap.z;
  ivec2 first = ivec2(x.x, y);
  vec4 near = mix(texelFetch(shades, first, 0), texelFetch(shades, first + ivec2(0, 1), 0), fract(y));
  x -= float(first.x);
  vec4 sum = near.x + (near.y - near.x) * min(x, 1.0) + (near.z - near.y) * clamp(x - 1.0, 0.0, 1.0) +
             (near.w - near.z) * clamp(x - 2.0, 0.0, 1.0);
#if DENSE_SHADES
  float fifth = mix(texelFetch(shades, first + ivec2(1, 0), 0).w, texelFetch(shades, first + 1, 0).w, fract(y));
  sum += (fifth - near.w) * max(x - 3.0, 0.0);
#endif
  return sum;
}

vec4 cubic(vec4 t, vec4 terms) { return terms.x + t * (terms.y + t * (terms.z + t * terms.w)); }

uvec4 channelAt(vec4 shade, vec4 share, int i) {
  vec4 below = cubic(shade, vec4(empty[0][i], empty[1][i], empty[2][i], empty[3][i]));
  vec4 ink = cubic(shade, vec4(filled[0][i], filled[1][i], filled[2][i], filled[3][i]));
  return toBytes(max(mix(below, ink, share), 0.0));
}

uvec4 nextShaded(int texel, int column) {
  vec4 ink = nextCoverage(texel) * alphas.x;
  vec4 alpha = ink + (1.0 - ink) * alphas.y;
  vec4 share = ink / max(alpha, 1e-6);
  vec4 shade = shadesAt(column);
  return channelAt(shade, share, 0) | (channelAt(shade, share, 1) << 8) | (channelAt(shade, share, 2) << 16) |
         (toBytes(alpha * 255.0) << 24);
}

void main() {
  if (int(gl_GlobalInvocationID.x) >= rows) return;
  Span span = startRow();
  int texel = span.texel;
  int column = 4 * int(gl_WorkGroupID.y) * bandWidth;
#if WIDE_STORES
  for (int at = span.first; at < span.end; at += 2, texel += 2 * SAMPLES, column += 8) {
    uvec4 a = nextShaded(texel, column);
    picture[at >> 1] = widened(a, nextShaded(texel + SAMPLES, column + 4));
  }
#else
  for (int at = span.first; at < span.end; ++at, texel += SAMPLES, column += 4) {
    picture[at] = nextShaded(texel, column);
  }
#endif
}
