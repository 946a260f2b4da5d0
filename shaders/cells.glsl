// The format of cells, shared by the stages that read them. One texel holds four neighbours in a row.

// What cells add to the running sum of their row.
ivec4 coverOf(ivec4 cells) {
#if SPARSE
  return (cells << 16) >> 16;
#else
  return cells;
#endif
}

// The mean winding numbers of four cells, given the sum of their row so far, which it updates.
// Windings count positive inside polygons of positive area.
vec4 windingOf(ivec4 cells, inout int sum) {
  ivec4 sums = coverOf(cells);
  sums.x += sum;
  sums.y += sums.x;
  sums.z += sums.y;
  sums.w += sums.z;
  sum = sums.w;
#if SPARSE
  return vec4(sums * SPARSE_AREA_SCALE - ((cells + 0x8000) >> 16)) / float(256 * SPARSE_AREA_SCALE);
#else
  return vec4(sums) / float(256 * UNIT_WEIGHT);
#endif
}
