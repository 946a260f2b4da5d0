// Sums the cells of each row over bands of columns, so that all bands can be resolved at once.
//
// In:      cells.
// Out:     one column of sums for each band and channel.
// Threads: x is the row, y the band, z the channel.

#include "cells.glsl"

layout(local_size_x = 32) in;

layout(binding = 0) uniform isamplerBuffer cells;
layout(std430, binding = 0) restrict writeonly buffer Sums { int sums[]; };

uniform int rows;
uniform int stride;  // In texels, as are the next two.
uniform int channelTexels;
uniform int bandWidth;

void main() {
  ivec3 id = ivec3(gl_GlobalInvocationID);
  if (id.x >= rows) return;
  int first = id.z * channelTexels + id.x * stride + id.y * bandWidth;
  ivec4 sum = ivec4(0);
  for (int i = 0; i < bandWidth; ++i) sum += coverOf(texelFetch(cells, first + i));
  sums[(id.y * int(gl_NumWorkGroups.z) + id.z) * rows + id.x] = sum.x + sum.y + sum.z + sum.w;
}
