// The format of cells, shared by the stages that read them. One texel holds four neighbours in a row.

// What a cell adds to the running sum of its column.
ivec4 coverOf(ivec4 cell) {
#if SPARSE
  return (cell << 16) >> 16;
#else
  return cell;
#endif
}

// A cell's mean winding number, given the running sum that includes it. Windings count positive
// inside polygons of positive area.
vec4 windingOf(ivec4 sum, ivec4 cell) {
#if SPARSE
  return (vec4(sum) - vec4((cell + 0x8000) >> 16) / SPARSE_AREA_SCALE) / 256.0;
#else
  return vec4(sum) / float(256 * UNIT_WEIGHT);
#endif
}
