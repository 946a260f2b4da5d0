// Pixels are RGBA with 8 bits a channel and straight alpha, red in the lowest byte. Functions take
// four pixels at once.

struct Pixels {
  vec4 red;  // Premultiplied, from 0 to 1, as are the next two.
  vec4 green;
  vec4 blue;
  vec4 alpha;
};

Pixels unpackPixels(uvec4 bits) {
  vec4 alpha = vec4(ivec4(bits >> 24)) / 255.0;
  vec4 scale = alpha / 255.0;
  return Pixels(vec4(ivec4(bits & 255u)) * scale, vec4(ivec4((bits >> 8) & 255u)) * scale,
                vec4(ivec4((bits >> 16) & 255u)) * scale, alpha);
}

uvec4 toBytes(vec4 value) { return uvec4(ivec4(min(value, 255.0) + 0.5)); }

uvec4 packPixels(Pixels p) {
  // What rounds to transparent has no colour, where it would have that of rounding errors.
  vec4 scale = step(0.5 / 255.0, p.alpha) * 255.0 / max(p.alpha, 1e-6);
  return toBytes(p.red * scale) | (toBytes(p.green * scale) << 8) | (toBytes(p.blue * scale) << 16) |
         (toBytes(p.alpha * 255.0) << 24);
}
