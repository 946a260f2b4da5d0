// What a stamp holds of a loop that may leave its supertile. As StampAtlas::parityGain.
//
// The picture's first channel sums what is odd inside each supertile. Its second inverts that, and
// gets what is odd outside. In a pixel on the rim, that should invert the neighbour's share alone. So
// where most of the outside is odd, the stamp inverts the whole pixel, and its own share once more.

uniform float parityGain;
uniform float parityTone;  // 1 or 0.

// Shares of a cell are whole numbers of this, so that 64 of them fit half a word.
const float kShareUnits = 511.0;

// From the mean winding numbers of four cells, and their shares inside the supertile: the odd share
// inside less half of the inside, and as a pair of whole numbers the odd share outside and the inside.
void splitParity(vec4 winding, vec4 inside, out vec4 pattern, out ivec4 shares) {
  inside = clamp(inside, 0.0, 1.0);
  vec4 odd = folded(winding);
  vec4 within = min(odd, inside);
  pattern = within - 0.5 * inside;
  shares = ivec4((odd - within) * kShareUnits + 0.5) + (ivec4(inside * kShareUnits + 0.5) << 16);
}

// From the mean pattern of four pixels, and the sums of their pairs: the two channels.
void joinParity(vec4 pattern, ivec4 shares, out vec4 first, out vec4 second) {
  const float scale = 1.0 / (kShareUnits * float(FINENESS * FINENESS));
  vec4 outside = vec4(shares & 0xffff) * scale;
  vec4 inside = vec4(shares >> 16) * scale;
  vec4 inverted = step(1.02, 2.0 * outside + inside);
  first = pattern * parityGain * (1.0 - 2.0 * inverted) + 0.5 * parityTone * inside;
  second = outside + inverted * inside;
}
