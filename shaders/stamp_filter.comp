// Turns the cells of a stamp atlas into means over pixel-sized squares.
//
// In:      weighted cells, FINENESS x FINENESS to a pixel, column after column; the reach of
//          each stamp along its rows and then along its columns.
// Out:     the mean winding numbers of those squares, column after column, as means.glsl has them.
//          PARITY is 0, or the number of channels of an atlas with a StampAtlas::parityGain.
// Threads: x is a group of four rows, y the stack, z the channel. Stamps are closed paths, so the
//          sums start from zero left of each. Means outside a stamp's reach are left undefined.

layout(local_size_x = 32) in;

#define ATLAS_TEXEL ivec4
#include "atlas.glsl"
#include "cells.glsl"
#include "means.glsl"

layout(binding = 2) uniform isamplerBuffer reaches;
#if SLOPES
layout(std430, binding = 0) restrict writeonly buffer Means { int means[]; };
void setMeans(int at, int plane, int unused) { means[at] = plane; }
#elif WIDE_STORES
// As in resolve_ramp.comp.
layout(std430, binding = 0) restrict writeonly buffer Means { double means[]; };
void setMeans(int at, int left, int right) { means[at] = packDouble2x32(uvec2(left, right)); }
#else
layout(std430, binding = 0) restrict writeonly buffer Means { ivec2 means[]; };
void setMeans(int at, int left, int right) { means[at] = ivec2(left, right); }
#endif

uniform int stride;  // In texels, as is the next.
uniform int channelTexels;
uniform int channels;  // Of the means, which has those of a cell side by side.
uniform ivec2 slot;
uniform int stackHeight;  // In stamps, as is the next.
uniform int stampCount;
uniform int mostWinding;  // In the units of cells. Where lines overlap, they count once.
uniform float parityGain;

// Four cells of a column, summed from the left. `inside` is for a PARITY of 2.
struct Sums {
  ivec4 winding;
  ivec4 inside;
};

// Adds four cells to their sums, and returns their mean winding numbers in the units of cells.
ivec4 windingsAt(inout ivec4 sums, int texel) {
  ivec4 cells = atlasAt(texel);
  sums += coverOf(cells);
  return sums - ivec4(shortfallOf(cells));
}

// Moves on by a column, and returns what the four cells count for.
ivec4 next(inout Sums sums, int texel) {
#if PARITY
  const float unit = float(256 * UNIT_WEIGHT);
  vec4 winding = vec4(windingsAt(sums.winding, texel)) / unit;
  ivec4 pattern = ivec4((folded(winding + 0.5) - 0.5) * unit * parityGain);
#if PARITY == 2
  ivec4 inside = ivec4(greaterThan(vec4(windingsAt(sums.inside, texel + channelTexels)), vec4(0.01 * unit)));
  return gl_GlobalInvocationID.z == 0u ? pattern * inside : ivec4(folded(winding) * unit) * (1 - inside);
#else
  return pattern;
#endif
#else
  return min(windingsAt(sums.winding, texel), mostWinding);
#endif
}

int total(ivec4 v) { return v.x + v.y + v.z + v.w; }

void main() {
  ivec3 id = ivec3(gl_GlobalInvocationID);
  int inStack = id.x * 4 / slot.y;
  int stamp = id.y * stackHeight + inStack;
  if (inStack >= stackHeight || stamp >= stampCount) return;
  int first = id.z * channelTexels + id.x;

  ivec2 reach = ivec2(1 << 30, 0);
  int row = id.x * 4 - inStack * slot.y;
  for (int i = -1; i < 5; ++i) {
    ivec2 line = texelFetch(reaches, stamp * (slot.x + slot.y) + clamp(row + i, 0, slot.y - 1)).xy;
    reach = line.x < 0 ? reach : ivec2(min(reach.x, line.x), max(reach.y, line.y));
  }
  int from = max(reach.x - 2, id.y * slot.x);
  int to = min(reach.y + 3 + FINENESS, (id.y + 1) * slot.x);

  // The winding numbers of this group's rows, of the next four, and of those a pixel further down.
  Sums own = Sums(ivec4(0), ivec4(0));
  Sums following = own;
  Sums further = own;
  // Each holds the five squares that start at this group's rows and at the next one.
  ivec4 square = ivec4(0);
  int squareEnd = 0;
  ivec4 recent[FINENESS];
  int recentEnd[FINENESS];
  for (int i = 0; i < FINENESS; ++i) {
    recent[i] = ivec4(0);
    recentEnd[i] = 0;
  }
  ivec4 here = ivec4(0);
  ivec4 below = ivec4(0);
  for (int x = from; x < to; ++x) {
    int texel = first + x * stride;
    int read = PARITY != 0 ? texel - id.z * channelTexels : texel;
    ivec4 leaving = next(own, read);
    int sum = total(leaving) + (FINENESS == 8 ? total(next(following, read + 1)) : 0);
    ivec4 change = next(further, read + FINENESS / 4) - leaving;
    ivec4 column = sum + ivec4(0, change.x, change.x + change.y, change.x + change.y + change.z);
    int columnEnd = sum + total(change);

    square += column - recent[0];
    squareEnd += columnEnd - recentEnd[0];
    for (int i = 1; i < FINENESS; ++i) {
      recent[i - 1] = recent[i];
      recentEnd[i - 1] = recentEnd[i];
    }
    recent[FINENESS - 1] = column;
    recentEnd[FINENESS - 1] = columnEnd;

    const float scale = float(STAMP_UNIT) / float(256 * UNIT_WEIGHT * FINENESS * FINENESS);
    ivec4 left = here;
    ivec4 belowLeft = below;
    here = ivec4(roundEven(clamp(vec4(square) * scale, -32767.0, 32767.0)));
    below = ivec4(here.yzw, roundEven(clamp(float(squareEnd) * scale, -32767.0, 32767.0)));
    if (x - from < FINENESS) continue;
    ivec4 words = SLOPES != 0 ? planesOf(left, belowLeft, here, below) : pairsOf(left, belowLeft);
    ivec4 right = pairsOf(here, below);
    int cell = 4 * (id.x + (x - FINENESS) * stride);
    for (int i = 0; i < 4; ++i) setMeans((cell + i) * channels + id.z, words[i], right[i]);
  }
}
