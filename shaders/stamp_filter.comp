// Turns the cells of a stamp sheet into means over pixel-sized squares.
//
// In:      weighted cells, FINENESS x FINENESS to a pixel.
// Out:     for each cell, the mean winding number of the square whose top left corner it is, and of
//          the one a cell further right: two signed 16-bit numbers in units of 1/STAMP_UNIT.
// Threads: x is a group of four columns, y the shelf, z the plane. Stamps are closed paths, so the
//          sums start from zero on each shelf.

layout(local_size_x = 32) in;

layout(binding = 0) uniform isamplerBuffer cells;
layout(std430, binding = 0) restrict writeonly buffer Means { ivec4 means[]; };

uniform int stride;  // In texels, as is the next.
uniform int planeTexels;
uniform int shelfRows;

int total(ivec4 v) { return v.x + v.y + v.z + v.w; }

void main() {
  ivec3 id = ivec3(gl_GlobalInvocationID);
  if (id.x >= stride) return;
  int first = id.z * planeTexels + id.y * shelfRows * stride + id.x;

  // Each holds the five squares that start at this group's columns and at the next one.
  ivec4 row = ivec4(0);
  int rowEnd = 0;
  ivec4 square = ivec4(0);
  int squareEnd = 0;
  ivec4 recent[FINENESS];
  int recentEnd[FINENESS];
  for (int i = 0; i < FINENESS; ++i) {
    recent[i] = ivec4(0);
    recentEnd[i] = 0;
  }
  for (int y = 0; y < shelfRows; ++y) {
    int texel = first + y * stride;
    ivec4 leaving = texelFetch(cells, texel);
    ivec4 entering = texelFetch(cells, texel + FINENESS / 4);
    int sum = total(leaving) + (FINENESS == 8 ? total(texelFetch(cells, texel + 1)) : 0);
    ivec4 change = entering - leaving;
    row += sum + ivec4(0, change.x, change.x + change.y, change.x + change.y + change.z);
    rowEnd += sum + total(change);

    square += row - recent[0];
    squareEnd += rowEnd - recentEnd[0];
    for (int i = 1; i < FINENESS; ++i) {
      recent[i - 1] = recent[i];
      recentEnd[i - 1] = recentEnd[i];
    }
    recent[FINENESS - 1] = row;
    recentEnd[FINENESS - 1] = rowEnd;

    const float scale = float(STAMP_UNIT) / float(256 * UNIT_WEIGHT * FINENESS * FINENESS);
    ivec4 here = ivec4(roundEven(clamp(vec4(square) * scale, -32767.0, 32767.0)));
    ivec4 right = ivec4(here.yzw, roundEven(clamp(float(squareEnd) * scale, -32767.0, 32767.0)));
    if (y >= FINENESS - 1) means[texel - (FINENESS - 1) * stride] = (here & 0xffff) | (right << 16);
  }
}
