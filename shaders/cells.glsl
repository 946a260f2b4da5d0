// The format of cells, shared by the stages that read them. One texel holds four neighbours in a row.

// What cells add to the running sum of their row.
ivec4 coverOf(ivec4 cells) {
#if PACKED
  return (cells << (32 - COVER_BITS)) >> (32 - COVER_BITS);
#else
  return cells;
#endif
}

// What cells count for less than that sum, in the same units.
vec4 shortfallOf(ivec4 cells) {
#if PACKED
  return vec4((cells + (1 << (COVER_BITS - 1))) >> COVER_BITS) * (1.0 / AREA_UNITS);
#else
  return vec4(0.0);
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
#if PACKED
  return (vec4(sums) - shortfallOf(cells)) / float(256 * CELL_WEIGHT);
#else
  return vec4(sums) / float(256 * UNIT_WEIGHT);
#endif
}
