// Adds stamps to the pattern of a strip.
//
// In:      the means of a stamp atlas; the reach of each of its lines; two texels for each use of a
//          stamp, laid out as StampUse; if `tinted` or `inverting`, a colour for each use.
// Out:     the pattern: two pixels to a word, as signed 16-bit numbers in units of 1/STAMP_UNIT.
//          Borrows between the halves cancel when the word is taken apart.
// Threads: x is the use, y every eighth row of it, z the channel. Neighbouring uses are of one stamp,
//          so their rows are about equally long.

layout(local_size_x = 8, local_size_y = 8) in;

layout(binding = 0) uniform isamplerBuffer means;
layout(binding = 1) uniform isamplerBuffer uses;
layout(binding = 2) uniform isamplerBuffer reaches;
layout(binding = 3) uniform samplerBuffer tints;
layout(std430, binding = 0) restrict buffer Pattern { int pattern[]; };

uniform int useCount;
uniform bool tinted;  // Whether the atlas's one channel goes to all four.
uniform bool inverting;  // Whether a tint only says to negate the first channel.
uniform int stride;  // In cells, as are the next three.
uniform int channelCells;
uniform int atlasStride;
uniform int atlasChannelCells;

int meanAt(int texel, int nextColumn, vec2 share, float gain) {
  ivec2 pairs = ivec2(texelFetch(means, texel).x, texelFetch(means, texel + nextColumn).x);
  vec2 columns = mix(vec2((pairs << 16) >> 16), vec2(pairs >> 16), share.y);
  return int(roundEven(mix(columns.x, columns.y, share.x) * gain));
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
  float gain = tinted ? texelFetch(tints, use)[channel] : inverting ? 1.0 - 2.0 * texelFetch(tints, use)[channel] : 1.0;

  for (int row = int(gl_LocalInvocationID.y); row < size.y; row += 8) {
    ivec2 at = (source.xy >> 8) + row * ivec2(-source.w, source.z);
    ivec2 reach = texelFetch(reaches, target.w + (turned ? at.x : at.y)).xy;
    vec2 ends = vec2(reach - (turned ? at.y : at.x)) * pixelsPerCell;
    int first = max(0, int(ceil(min(ends.x, ends.y))));
    int last = min(size.x - 1, int(floor(max(ends.x, ends.y))));

    int column = first > last ? last + 1 : ((target.x + first) & ~1) - target.x;
    int texel = (tinted ? 0 : channel * atlasChannelCells) + at.x * nextColumn + at.y + column * across;
    int word = (channel * channelCells + (target.y + row) * stride + target.x + column) >> 1;
    for (; column <= last; column += 2, texel += 2 * across, ++word) {
      // A pixel outside the reach reads its partner's texel, which is sure to exist.
      int left = meanAt(column >= first ? texel : texel + across, nextColumn, share, gain);
      int right = meanAt(column < last ? texel + across : texel, nextColumn, share, gain);
      atomicAdd(pattern[word], (column >= first ? left : 0) + (column < last ? right << 16 : 0));
    }
  }
}
