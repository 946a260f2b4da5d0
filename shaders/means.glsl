// What a filtered atlas holds for each cell and channel. It stands for the means of four pixel-sized
// squares, whose top left corners are the corners of the cell, in units of 1/STAMP_UNIT.
//
// With one or two channels, these are two words: the left pair and the right pair, each as signed
// 16-bit numbers with the upper one first. With SLOPES, for colours, it is one word, so that one
// fetch has all channels: the plane nearest to the four, in units twice as large. Its height at
// the cell's middle takes the top 12 bits, and its rise downwards and rightwards 10 each.

// Each argument holds four cells.
ivec4 pairsOf(ivec4 upper, ivec4 lower) { return (upper & 0xffff) | (lower << 16); }

ivec4 planesOf(ivec4 upperLeft, ivec4 lowerLeft, ivec4 upperRight, ivec4 lowerRight) {
  ivec4 height = clamp((upperLeft + lowerLeft + upperRight + lowerRight + 4) >> 3, -2048, 2047);
  ivec4 down = clamp((lowerLeft + lowerRight - upperLeft - upperRight + 2) >> 2, -512, 511);
  ivec4 right = clamp((upperRight + lowerRight - upperLeft - lowerLeft + 2) >> 2, -512, 511);
  return (height << 20) | ((down & 1023) << 10) | (right & 1023);
}

// Each argument holds four channels. `share` is the place within the cell.
vec4 meansOfPairs(ivec4 left, ivec4 right, vec2 share) {
  return mix(mix(vec4((left << 16) >> 16), vec4(left >> 16), share.y),
             mix(vec4((right << 16) >> 16), vec4(right >> 16), share.y), share.x);
}

vec4 meansOfPlanes(ivec4 planes, vec2 share) {
  vec2 away = (2.0 * share - 1.0) / float(1 << 22);
  return vec4((planes >> 20) << 1) + vec4(planes << 22) * away.x + vec4((planes >> 10) << 22) * away.y;
}
