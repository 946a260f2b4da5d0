// Works out the outline of a line with round joins from its ordered centroids.
//
// In:      points, in their tile's own coordinates, each with the places in its stretch of the one
//          before and the one after; stretches of them.
// Out:     for each stretch, the closed outline from the middle of its first step to that of its last,
//          as edges for place.comp. Its first texel counts the long sides, which follow it, and the
//          short edges of joins, which fill its room from the end. Like edges then lie together.
//          The outlines of tiles are closed rings. They get only their left side, which is a hole.
// Threads: x is a point, y the stretch.
//
// render/cpu/join.cpp is its twin.

layout(local_size_x = POINTS_IN_STRETCH) in;

// As JoinPass::Stretch.
struct Stretch {
  int firstPoint;
  int pointCount;
  int firstTexel;
  int texelCount;
  float radius;
  float arcStep;  // The greatest angle that one corner may stand for.
  float longest;  // Longer sides are cut up.
  int rings;      // 1 or 0.
};

layout(binding = 0) uniform samplerBuffer points;
layout(std430, binding = 0) restrict writeonly buffer Edges { vec4 edges[]; };
layout(std430, binding = 1) restrict readonly buffer Stretches { Stretch stretches[]; };

shared int sideCount;
shared int cornerCount;
// The last right and left corner at each point. The sides to the next point start from these very
// numbers, so the outline is closed however they were rounded.
shared vec4 lastCorners[POINTS_IN_STRETCH];

Stretch stretch;

vec2 perpendicular(vec2 v) { return vec2(-v.y, v.x); }

// The outline runs forwards on the right, and back on the left.
vec4 directed(vec2 from, vec2 to, bool right) { return right ? vec4(from, to) : vec4(to, from); }

void addCorner(inout vec2 from, vec2 to, bool right) {
  if (right && stretch.rings != 0) return;
  edges[stretch.firstTexel + stretch.texelCount - 1 - atomicAdd(cornerCount, 1)] = directed(from, to, right);
  from = to;
}

void addSide(vec2 from, vec2 to, bool right) {
  int pieces = clamp(int(ceil(distance(from, to) / stretch.longest)), 1, MOST_PIECES);
  int texel = stretch.firstTexel + atomicAdd(sideCount, pieces);
  vec2 at = from;
  for (int piece = 1; piece <= pieces; ++piece) {
    vec2 next = piece == pieces ? to : mix(from, to, float(piece) / float(pieces));
    edges[texel + piece] = directed(at, next, right);
    at = next;
  }
}

// Adds the edges of the join at `at`. Gives its first and last corners, each as right and left.
void join(vec2 at, vec2 stepIn, vec2 stepOut, out vec4 first, out vec4 last) {
  vec2 forth = normalize(stepIn);
  vec2 onward = normalize(stepOut);
  float cosine = dot(forth, onward);
  float sine = dot(perpendicular(forth), onward);
  bool turnsLeft = sine > 0.0;
  float outwards = turnsLeft ? -stretch.radius : stretch.radius;
  vec2 before = perpendicular(forth) * outwards;
  float overhang = stretch.radius * abs(sine) / max(1.0 + cosine, 1e-6);

  // The two inner sides are cut where they meet, unless a step is too short for that.
  bool meet = stretch.rings != 0 || (cosine > -0.999 && 2.0 * overhang <= min(length(stepIn), length(stepOut)));
  vec2 inner = at - before - forth * (meet ? overhang : 0.0);
  first.xy = inner;
  if (!meet) {
    addCorner(inner, at, !turnsLeft);
    addCorner(inner, at - perpendicular(onward) * outwards, !turnsLeft);
  }

  float angle = atan(abs(sine), cosine);
  int corners = 1 + int(angle / stretch.arcStep);
  float halfStep = (turnsLeft ? angle : -angle) / float(2 * corners);
  vec2 spoke = before / cos(halfStep);
  vec2 outer = at + before + perpendicular(spoke) * sin(halfStep);
  first.zw = outer;
  for (int corner = 1; corner < corners; ++corner) {
    float turn = halfStep * float(2 * corner + 1);
    addCorner(outer, at + spoke * cos(turn) + perpendicular(spoke) * sin(turn), turnsLeft);
  }
  first = turnsLeft ? first.zwxy : first;
  last = turnsLeft ? vec4(outer, inner) : vec4(inner, outer);
}

void main() {
  stretch = stretches[gl_WorkGroupID.y];
  int point = int(gl_LocalInvocationID.x);
  if (point == 0) sideCount = cornerCount = 0;
  // GLSL 4.30, 8.16: shared writes are seen after a memory barrier and then a barrier.
  memoryBarrierShared();
  barrier();

  vec4 first = vec4(0.0);
  int before = point;
  if (point < stretch.pointCount) {
    vec4 own = texelFetch(points, stretch.firstPoint + point);
    vec2 at = own.xy;
    before = int(own.z);
    vec2 stepIn = at - texelFetch(points, stretch.firstPoint + before).xy;
    vec2 stepOut = texelFetch(points, stretch.firstPoint + int(own.w)).xy - at;
    vec4 last;
    if (point == before || point == int(own.w)) {
      vec2 middle = at + (stepOut - stepIn) * 0.5;
      vec2 side = perpendicular(normalize(stepIn + stepOut)) * stretch.radius;
      first = last = vec4(middle - side, middle + side);
      vec2 right = first.xy;
      addCorner(right, first.zw, point != 0);
    } else {
      join(at, stepIn, stepOut, first, last);
    }
    lastCorners[point] = last;
  }
  memoryBarrierShared();
  barrier();

  if (before != point) {
    if (stretch.rings == 0) addSide(lastCorners[before].xy, first.xy, true);
    addSide(lastCorners[before].zw, first.zw, false);
  }
  memoryBarrierShared();
  barrier();
  if (point == 0) edges[stretch.firstTexel] = vec4(sideCount, cornerCount, 0.0, 0.0);
}
