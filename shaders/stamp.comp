// Adds stamps to the pattern of a strip. Each thread gathers all that lands on its pixels, so none
// needs an atomic.
//
// In:       the means of an atlas from stamp_filter.comp, with its SOURCES channels in one texel; the
//           reach of each of its lines; two texels for each use of a stamp, laid out as StampUse; bins
//           and their entries, laid out as in StampBins.
// Out:      the pattern: two pixels to a word, as signed 16-bit numbers in units of 1/STAMP_UNIT.
//           Borrows between the halves cancel when the word is taken apart. Sums saturate, so a
//           line stays solid however many of its stamps meet.
// Switches: with TINTED, the atlas's one channel goes to all four in the shares of each entry's tint.
//           With OVER the pattern is read first; otherwise it is zero so far.
// Threads:  eight for each bin, one for each of its rows of eight pixels.

layout(local_size_x = 64) in;

#if !SLOPES && SOURCES == 1
#define ATLAS_TEXEL ivec2
#else
#define ATLAS_TEXEL ivec4
#endif
#include "atlas.glsl"
#include "means.glsl"

layout(binding = 1) uniform isamplerBuffer uses;
layout(binding = 2) uniform isamplerBuffer reaches;
layout(binding = 3) uniform isamplerBuffer bins;
layout(binding = 4) uniform isamplerBuffer entries;

#if WIDE_STORES
// As in resolve_paint.comp.
layout(std430, binding = 0) writeonly buffer Pattern { dvec2 pattern[]; };
layout(binding = 5) uniform isamplerBuffer earlier;
ivec4 patternAt(int at) { return texelFetch(earlier, at); }
void setPattern(int at, ivec4 words) { pattern[at] = widened(uvec4(words), uvec4(0u)).xy; }
#else
layout(std430, binding = 0) restrict buffer Pattern { ivec4 pattern[]; };
ivec4 patternAt(int at) { return pattern[at]; }
void setPattern(int at, ivec4 words) { pattern[at] = words; }
#endif

uniform int binCount;
uniform int rows;
uniform int stride;  // In cells, as are the next two.
uniform int channelCells;
uniform int atlasStride;

#define TARGETS (TINTED != 0 ? 4 : SOURCES)

ivec4 channelsOf(ivec2 pairs) { return pairs.xyxy; }
ivec4 channelsOf(ivec4 pairs) { return pairs; }

// By channel, for one column of a use. Outside `ends` it reads a texel that is sure to exist, and
// gives 0.
vec4 meansAt(int texel, int across, int column, ivec2 ends, vec2 share) {
  bool inside = column >= ends.x && column <= ends.y;
  texel = inside ? texel + column * across : 0;
  ivec4 words = channelsOf(atlasAt(texel));
  vec4 means = SLOPES != 0    ? meansOfPlanes(words, share)
               : SOURCES == 1 ? meansOfPairs(words.xxxx, words.yyyy, share)
                              : meansOfPairs(words.xzxz, words.ywyw, share);
  return inside ? means : vec4(0.0);
}

ivec4 plus(ivec4 before, vec4 sums) { return clamp(before + ivec4(roundEven(sums)), -32767, 32767); }

void main() {
  if (int(gl_GlobalInvocationID.x >> 3) >= binCount) return;
  ivec4 bin = texelFetch(bins, int(gl_GlobalInvocationID.x >> 3));
  int y = bin.y + int(gl_GlobalInvocationID.x & 7u);
  if (y >= rows) return;
  vec4 sums[8];  // By pixel and channel.
  for (int i = 0; i < 8; ++i) sums[i] = vec4(0.0);

  for (int index = bin.z; index < bin.w; ++index) {
    ivec2 entry = texelFetch(entries, index).xy;
    ivec4 target = texelFetch(uses, entry.x & ~1);
    ivec4 source = texelFetch(uses, entry.x | 1);
    ivec2 size = ivec2(target.z & 0xffff, target.z >> 16);
    bool turned = source.z == 0;
    int row = clamp(y - target.y, 0, size.y - 1);
    ivec2 at = (source.xy >> 8) + ((entry.x & 1) == 0 ? row : -row) * ivec2(-source.w, source.z);
    ivec2 reach = texelFetch(reaches, target.w + (turned ? at.x : at.y)).xy;
    vec2 pixels = vec2(reach - (turned ? at.y : at.x)) / float(source.z + source.w);
    ivec2 ends = ivec2(max(0, int(ceil(min(pixels.x, pixels.y)))),
                       row == y - target.y ? min(size.x - 1, int(floor(max(pixels.x, pixels.y)))) : -1);

    vec2 share = vec2(source.xy & 255) / 256.0;
    int across = source.z * atlasStride + source.w;
    int texel = at.x * atlasStride + at.y;
    // Without TINTED, a tint only says to negate the first channel.
    vec4 tint = unpackUnorm4x8(uint(entry.y));
    vec4 gains = TINTED != 0 ? tint : vec4(1.0 - 2.0 * tint.x, 1.0, 1.0, 1.0);
    for (int i = 0; i < 8; ++i) sums[i] += gains * meansAt(texel, across, bin.x - target.x + i, ends, share);
  }

  for (int i = 0; i < TARGETS; ++i) {
    int at = (i * channelCells + y * stride + bin.x) >> 3;
    ivec4 words = OVER != 0 ? patternAt(at) : ivec4(0);
    ivec4 low = (words << 16) >> 16;
    ivec4 high = (words - low) >> 16;
    low = plus(low, vec4(sums[0][i], sums[2][i], sums[4][i], sums[6][i]));
    high = plus(high, vec4(sums[1][i], sums[3][i], sums[5][i], sums[7][i]));
    setPattern(at, low + (high << 16));
  }
}
