// Sums the cells of each column over bands of rows, so that all bands can be resolved at once.
//
// In:      cells.
// Out:     one row of sums for each band and plane.
// Threads: x is a group of four columns, y the band, z the plane.

#include "cells.glsl"

layout(local_size_x = 32) in;

layout(binding = 0) uniform isamplerBuffer cells;
layout(std430, binding = 0) restrict writeonly buffer Sums { ivec4 sums[]; };

uniform int stride;  // In texels, as is the next.
uniform int planeTexels;
uniform int bandRows;

void main() {
  ivec3 id = ivec3(gl_GlobalInvocationID);
  if (id.x >= stride) return;
  int texel = id.z * planeTexels + id.y * bandRows * stride + id.x;
  ivec4 sum = ivec4(0);
  for (int row = 0; row < bandRows; ++row) {
    sum += coverOf(texelFetch(cells, texel + row * stride));
  }
  sums[(id.y * int(gl_NumWorkGroups.z) + id.z) * stride + id.x] = sum;
}
