// Fades one picture towards another.
//
// In:      two strips of pixels.
// Out:     the first of them.
// Threads: x is a group of four pixels, y the row.

#include "pixels.glsl"

layout(local_size_x = 32) in;

layout(std430, binding = 0) restrict buffer Picture { uvec4 picture[]; };
layout(std430, binding = 1) restrict readonly buffer Other { uvec4 other[]; };

uniform int pictureStride;  // In groups of four pixels.
uniform float share;

void main() {
  ivec2 id = ivec2(gl_GlobalInvocationID.xy);
  if (id.x >= pictureStride) return;
  int at = id.y * pictureStride + id.x;
  Pixels a = unpackPixels(picture[at]);
  Pixels b = unpackPixels(other[at]);
  picture[at] = packPixels(Pixels(mix(a.red, b.red, share), mix(a.green, b.green, share),
                                  mix(a.blue, b.blue, share), mix(a.alpha, b.alpha, share)));
}
