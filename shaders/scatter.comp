// Adds the signed area of edges to integer cells.
//
// In:      vertices, in 1/256 cell; with WEIGHTED, a weight for each vertex and plane.
// Out:     cells. Summed down a column, they give the mean winding number of each cell.
// Threads: x is the edge, y the plane.
//
// An edge adds its width within each column that it crosses: part to the cell that it is in, and the
// rest to the one below. Widths are differences of integers, so a closed path cancels exactly,
// in whatever order the atomics run. With SPARSE both parts share one word and one atomic.

layout(local_size_x = 64) in;

layout(binding = 0) uniform isamplerBuffer vertices;
layout(binding = 1) uniform isamplerBuffer weights;
layout(std430, binding = 0) restrict buffer Cells { int cells[]; };

uniform int edgeCount;
uniform int stride;      // Cells from one row to the next.
uniform int planeCells;  // Cells from one plane to the next.
uniform int planes;

void main() {
  int edge = int(gl_GlobalInvocationID.x);
  int plane = int(gl_GlobalInvocationID.y);
  int index = min(edge, edgeCount - 1);
  ivec2 from = texelFetch(vertices, index).xy & ~PEN_UP;
  ivec2 to = texelFetch(vertices, index + 1).xy;
#if WEIGHTED
  int weight = texelFetch(weights, (index + 1) * planes + plane).x;
#else
  int weight = SPARSE != 0 ? 1 : UNIT_WEIGHT;
#endif
  bool drawn = edge < edgeCount && (to.y & PEN_UP) == 0 && weight != 0;
  to = drawn ? to : from;

  // From here on the edge runs rightwards, in coordinates relative to its first cell.
  bool backwards = to.x < from.x;
  ivec2 start = backwards ? to : from;
  ivec2 delta = backwards ? from - to : to - from;
  weight = backwards ? -weight : weight;
  int cell = plane * planeCells + (start.y >> 8) * stride + (start.x >> 8);
  int x = start.x & 255;
  int endX = x + delta.x;

  // Distances in y are measured in the direction of travel.
  bool rising = delta.y < 0;
  int rowStep = rising ? -stride : stride;
  float slope = abs(float(delta.y)) / max(float(delta.x), 1.0);
  float run = delta.y == 0 ? 1e6 : float(delta.x) / abs(float(delta.y));
  float y = float(rising ? 256 - (start.y & 255) : start.y & 255);
  float xAtRowEnd = float(x) + 0.5 + (delta.y == 0 ? 1e9 : (256.0 - y) * run);
  float yAtZero = y - float(x) * slope;
  int rowsLeft = abs(((start.y + delta.y) >> 8) - (start.y >> 8));
  int columnEnd = 256;

  while (x < endX) {
    int rowEnd = rowsLeft > 0 ? int(xAtRowEnd) : endX;
    int next = max(x, min(min(columnEnd, endX), rowEnd));
    float travelled = clamp((yAtZero + float(x + next) * 0.5 * slope) / 256.0, 0.0, 1.0);
    float above = rising ? 1.0 - travelled : travelled;
    int width = (next - x) * weight;
#if SPARSE
    atomicAdd(cells[cell], width + (int(roundEven(float(width) * above * SPARSE_AREA_SCALE)) << 16));
#else
    int below = int(float(width) * above);
    atomicAdd(cells[cell], width - below);
    atomicAdd(cells[cell + stride], below);
#endif
    bool nextColumn = next == columnEnd;
    bool nextRow = next >= rowEnd;
    cell += (nextColumn ? 1 : 0) + (nextRow ? rowStep : 0);
    columnEnd += nextColumn ? 256 : 0;
    xAtRowEnd += nextRow ? 256.0 * run : 0.0;
    yAtZero -= nextRow ? 256.0 : 0.0;
    rowsLeft -= nextRow ? 1 : 0;
    x = next;
  }
}
