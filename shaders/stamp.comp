// Adds stamps to weighted cells.
//
// In:      the means of a stamp sheet; two texels for each use of a stamp, laid out as StampUse.
// Out:     cells, which get the differences down each column.
// Threads: x is one column of one use, y the plane.

layout(local_size_x = 64) in;

layout(binding = 0) uniform isamplerBuffer means;
layout(binding = 1) uniform isamplerBuffer uses;
layout(std430, binding = 0) restrict buffer Cells { int cells[]; };

uniform int useCount;
uniform int widest;  // Threads for each use.
uniform int stride;  // In cells, as are the next three.
uniform int planeCells;
uniform int sheetStride;
uniform int sheetPlaneCells;

float rowAt(int texel, float share) {
  int pair = texelFetch(means, texel).x;
  return mix(float((pair << 16) >> 16), float(pair >> 16), share);
}

void main() {
  int thread = int(gl_GlobalInvocationID.x);
  int plane = int(gl_GlobalInvocationID.y);
  int use = int((float(thread) + 0.5) / float(widest));
  int column = thread - use * widest;
  ivec4 target = texelFetch(uses, 2 * min(use, useCount - 1));
  ivec4 source = texelFetch(uses, 2 * min(use, useCount - 1) + 1);
  if (use >= useCount || column >= target.z) return;

  vec2 share = vec2(source.xy & 255) / 256.0;
  ivec2 at = (source.xy >> 8) + column * source.zw;
  int texel = plane * sheetPlaneCells + at.y * sheetStride + at.x;
  int down = source.z * sheetStride - source.w;
  int cell = plane * planeCells + target.y * stride + target.x + column;
  int previous = 0;
  for (int row = 0; row < target.w; ++row) {
    float mean = mix(rowAt(texel, share.x), rowAt(texel + sheetStride, share.x), share.y);
    int value = int(mean * (float(256 * UNIT_WEIGHT) / float(STAMP_UNIT)));
    if (value != previous) atomicAdd(cells[cell], value - previous);
    previous = value;
    texel += down;
    cell += stride;
  }
  if (previous != 0) atomicAdd(cells[cell], -previous);
}
