// Adds stamps to the pattern of a strip.
//
// In:      the means of a stamp atlas; the reach of each of its lines; two texels for each use of a
//          stamp, laid out as StampUse; with TINTED, a colour for each use, in whose shares the
//          atlas's one channel goes to all four.
// Out:     the pattern: two pixels to a word, as signed 16-bit numbers in units of 1/STAMP_UNIT.
//          Borrows between the halves cancel when the word is taken apart.
// Threads: x is the use, y every eighth row of it, z the channel. Neighbouring uses are of one stamp,
//          so their rows are about equally long.

layout(local_size_x = 8, local_size_y = 8) in;

#define ATLAS_TEXEL int
#include "atlas.glsl"

layout(binding = 1) uniform isamplerBuffer uses;
layout(binding = 2) uniform isamplerBuffer reaches;
layout(binding = 3) uniform samplerBuffer tints;
layout(std430, binding = 0) restrict buffer Pattern { int pattern[]; };

uniform int useCount;
uniform bool inverting;  // Whether a tint only says to negate the first channel.
uniform int stride;  // In cells, as are the next three.
uniform int channelCells;
uniform int atlasStride;
uniform int atlasChannelCells;

float meanAt(int texel, int nextColumn, vec2 share) {
  ivec2 pairs = ivec2(atlasAt(texel), atlasAt(texel + nextColumn));
  vec2 columns = mix(vec2((pairs << 16) >> 16), vec2(pairs >> 16), share.y);
  return mix(columns.x, columns.y, share.x);
}

void add(int word, vec2 means) {
  ivec2 whole = ivec2(roundEven(means));
  atomicAdd(pattern[word], whole.x + (whole.y << 16));
}

void main() {
  int use = int(gl_GlobalInvocationID.x);
  int channel = int(gl_GlobalInvocationID.z);
  if (use >= useCount) return;
  ivec4 target = texelFetch(uses, 2 * use);
  ivec4 source = texelFetch(uses, 2 * use + 1);
  ivec2 size = ivec2(target.z & 0xffff, target.z >> 16);
  vec2 share = vec2(source.xy & 255) / 256.0;
  int nextColumn = atlasStride;
  int across = source.z * nextColumn + source.w;
  float pixelsPerCell = 1.0 / float(source.z + source.w);
  bool turned = source.z == 0;
  vec4 tint = TINTED != 0 || inverting ? texelFetch(tints, use) : vec4(0.0);
  float gain = 1.0 - 2.0 * tint[channel];

  for (int row = int(gl_LocalInvocationID.y); row < size.y; row += 8) {
    ivec2 at = (source.xy >> 8) + row * ivec2(-source.w, source.z);
    ivec2 reach = texelFetch(reaches, target.w + (turned ? at.x : at.y)).xy;
    vec2 ends = vec2(reach - (turned ? at.y : at.x)) * pixelsPerCell;
    int first = max(0, int(ceil(min(ends.x, ends.y))));
    int last = min(size.x - 1, int(floor(max(ends.x, ends.y))));

    int column = first > last ? last + 1 : ((target.x + first) & ~1) - target.x;
    int texel = channel * atlasChannelCells + at.x * nextColumn + at.y + column * across;
    int word = (channel * channelCells + (target.y + row) * stride + target.x + column) >> 1;
    for (; column <= last; column += 2, texel += 2 * across, ++word) {
      // A pixel outside the reach reads its partner's texel, which is sure to exist.
      vec2 pair = vec2(meanAt(column >= first ? texel : texel + across, nextColumn, share),
                       meanAt(column < last ? texel + across : texel, nextColumn, share)) *
                  vec2(column >= first, column < last);
#if TINTED
      for (int i = 0; i < 4; ++i) add(word + i * (channelCells >> 1), pair * tint[i]);
#else
      add(word, pair * gain);
#endif
    }
  }
}
