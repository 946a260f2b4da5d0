// Adds the signed area of one edge to integer cells.
//
// An edge adds its height within each row that it crosses: part to the cell that it is in, and the
// rest to the next one. Heights are differences of integers, so a closed path cancels exactly, in
// whatever order the atomics run. With PACKED both parts share one word, and a thread may add to
// several channels, AT_ONCE, for the work of one.

layout(std430, binding = 0) restrict buffer Cells { int cells[]; };

uniform int channelCells;  // From one channel to the next.

// Atomics cost more than all the rest, so sums wait here until the path leaves their cell.
int heldCell = 0;
#if PACKED
ivec4 held = ivec4(0);  // By channel.
#else
ivec2 held = ivec2(0);  // For that cell and the one on its right.
#endif

void moveTo(int cell, int right) {
#if PACKED
  bool moved = cell != heldCell;
  for (int i = 0; i < AT_ONCE; ++i) {
    if (moved && held[i] != 0) atomicAdd(cells[heldCell + i * channelCells], held[i]);
  }
  held = moved ? ivec4(0) : held;
#else
  int by = cell - heldCell;
  if (by != 0 && by != -right && held.x != 0) atomicAdd(cells[heldCell], held.x);
  if (by != 0 && by != right && held.y != 0) atomicAdd(cells[heldCell + right], held.y);
  held = by == 0 ? held : ivec2(by == right ? held.y : 0, by == -right ? held.x : 0);
#endif
  heldCell = cell;
}

void addEdge(ivec2 from, ivec2 delta, ivec4 weight, int firstCell, ivec2 cellSteps) {
  // Distances are measured in the direction of travel, from the corner of the first cell.
  bool leftwards = delta.x < 0;
  bool upwards = delta.y < 0;
  int cell = firstCell + (from.x >> 8) * cellSteps.x + (from.y >> 8) * cellSteps.y;
  ivec2 cellStep = cellSteps * ivec2(leftwards ? -1 : 1, upwards ? -1 : 1);
  weight = upwards ? weight : -weight;
  float x = float(leftwards ? 256 - (from.x & 255) : from.x & 255);
  int y = upwards ? 256 - (from.y & 255) : from.y & 255;
  int endY = y + abs(delta.y);
  int rowEnd = 256;

  vec2 extent = abs(vec2(delta));
  float drift = extent.x / max(extent.y, 1.0);
  float drop = extent.y / max(extent.x, 1.0);
  float yAtColumnEnd = float(y) + 0.5 + (256.0 - x) * drop;
  int columnsLeft = abs(((from.x + delta.x) >> 8) - (from.x >> 8));
  // The share of the cell that is left of a piece is leftAtZero + leftPerY * (its start + its end).
  float sense = leftwards ? -1.0 : 1.0;
  float leftAtZero = (leftwards ? 1.0 : 0.0) + sense * (x - float(y) * drift) / 256.0;
  float leftPerY = sense * drift / 512.0;

  while (y < endY) {
    int columnEnd = columnsLeft > 0 ? int(yAtColumnEnd) : endY;
    int next = min(min(rowEnd, endY), columnEnd);
    float left = clamp(leftAtZero + leftPerY * float(y + next), 0.0, 1.0);
    ivec4 height = (next - y) * weight;
    moveTo(cell, cellSteps.x);
#if PACKED
    held += height + (ivec4(roundEven(vec4(height) * AREA_UNITS * left)) << COVER_BITS);
#else
    int carried = int(float(height.x) * left);
    held += ivec2(height.x - carried, carried);
#endif
    bool nextRow = next == rowEnd;
    bool nextColumn = next == columnEnd;
    cell += (nextRow ? cellStep.y : 0) + (nextColumn ? cellStep.x : 0);
    rowEnd += nextRow ? 256 : 0;
    yAtColumnEnd += nextColumn ? 256.0 * drop : 0.0;
    leftAtZero -= nextColumn ? sense : 0.0;
    columnsLeft -= nextColumn ? 1 : 0;
    y = next;
  }
}
