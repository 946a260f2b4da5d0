// An edge across detail finer than a pixel, RasterLayer::cut. Each side gets the fill rule apart.

uniform vec3 cutSide;   // Times (x, y, 1): the distance from it in pixels, + where it adds 1.
uniform vec3 cutAlong;  // Times (x, y, 1): from -1 at one end of it to 1 at the other.

// The share of each pixel on the plus side of the cut; 0 beyond its ends.
vec4 shareBeyondCut(int texel) {
  int row = int(gl_GlobalInvocationID.x);
  vec4 x = float(4 * (texel - row * stride)) + vec4(0.5, 1.5, 2.5, 3.5);
  vec2 y = vec2(float(row) + 0.5, 1.0);
  vec4 away = cutSide.x * x + dot(cutSide.yz, y);
  float wide = max(abs(cutSide.x), abs(cutSide.y));
  float narrow = max(min(abs(cutSide.x), abs(cutSide.y)), 1e-4);
  vec4 depth = max((wide + narrow) / 2.0 - abs(away), 0.0);
  vec4 corner = min(depth, narrow);
  vec4 lesser = (corner * corner / (2.0 * narrow) + depth - corner) / wide;
  return mix(lesser, 1.0 - lesser, step(0.0, away)) * step(abs(cutAlong.x * x + dot(cutAlong.yz, y)), vec4(1.0));
}
