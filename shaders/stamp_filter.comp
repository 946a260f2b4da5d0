// Turns the cells of a stamp atlas into means over pixel-sized squares.
//
// In:      weighted cells, FINENESS x FINENESS to a pixel, column after column; the reach of
//          each stamp along its rows and then along its columns.
// Out:     the mean winding numbers of those squares, column after column, as means.glsl has them.
//          PARITY is 0, or the number of channels of an atlas with a StampAtlas::parityGain.
// Threads: x is a group of four rows, y the stack, z the channel, but with a PARITY each takes all.
//          Stamps are closed paths, so the sums start from zero left of each. Means outside a stamp's
//          reach are left undefined.

layout(local_size_x = 32) in;

#define ATLAS_TEXEL ivec4
#include "atlas.glsl"
#include "cells.glsl"
#include "means.glsl"
#include "parity.glsl"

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

#define OUTPUTS (PARITY == 2 ? 2 : 1)
const float kUnit = float(256 * UNIT_WEIGHT);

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

// Moves on by a column, and gives what the four cells count for. `shares` is for a PARITY of 2.
void next(inout Sums sums, int texel, out ivec4 counts, out ivec4 shares) {
  ivec4 winding = windingsAt(sums.winding, texel);
  shares = ivec4(0);
#if PARITY == 2
  vec4 pattern;
  splitParity(vec4(winding) / kUnit, vec4(windingsAt(sums.inside, texel + channelTexels)) / kUnit, pattern, shares);
  counts = ivec4(pattern * kUnit);
#elif PARITY == 1
  counts = ivec4((folded(vec4(winding) / kUnit + 0.5) - 0.5) * kUnit * parityGain);
#else
  counts = min(winding, mostWinding);
#endif
}

int total(ivec4 v) { return v.x + v.y + v.z + v.w; }

// The sums over the five squares that start at a group's rows and at the next one, and what each of
// their columns adds.
struct Squares {
  ivec4 sums;
  int end;
  ivec4 columns[FINENESS];
  int columnEnds[FINENESS];
};

Squares noSquares() {
  Squares squares;
  squares.sums = ivec4(0);
  squares.end = 0;
  for (int i = 0; i < FINENESS; ++i) {
    squares.columns[i] = ivec4(0);
    squares.columnEnds[i] = 0;
  }
  return squares;
}

// Moves them on by a column: the cells of the group's rows, of those up to the end of a pixel, and of those a pixel
// further down.
void moveOn(inout Squares squares, ivec4 own, ivec4 following, ivec4 further) {
  int sum = total(own) + total(following);
  ivec4 change = further - own;
  ivec4 column = sum + ivec4(0, change.x, change.x + change.y, change.x + change.y + change.z);
  int columnEnd = sum + total(change);
  squares.sums += column - squares.columns[0];
  squares.end += columnEnd - squares.columnEnds[0];
  for (int i = 1; i < FINENESS; ++i) {
    squares.columns[i - 1] = squares.columns[i];
    squares.columnEnds[i - 1] = squares.columnEnds[i];
  }
  squares.columns[FINENESS - 1] = column;
  squares.columnEnds[FINENESS - 1] = columnEnd;
}

// By output, for four squares.
void meansOf(ivec4 counts, ivec4 shares, out ivec4 outputs[2]) {
  vec4 first = vec4(counts) / (kUnit * float(FINENESS * FINENESS));
  vec4 second = vec4(0.0);
#if PARITY == 2
  joinParity(first, shares, first, second);
#endif
  outputs[0] = ivec4(roundEven(clamp(first * float(STAMP_UNIT), -32767.0, 32767.0)));
  outputs[1] = ivec4(roundEven(second * float(STAMP_UNIT)));
}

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

  // For each group of rows, down to that a pixel below this one.
  const int further = FINENESS / 4;
  Sums rows[further + 1];
  for (int i = 0; i <= further; ++i) rows[i] = Sums(ivec4(0), ivec4(0));
  Squares countSquares = noSquares();
  Squares shareSquares = noSquares();
  ivec4 left[2] = ivec4[](ivec4(0), ivec4(0));
  ivec4 belowLeft[2] = left;
  for (int x = from; x < to; ++x) {
    int texel = first + x * stride;
    ivec4 counts[3];
    ivec4 shares[3];
    next(rows[0], texel, counts[0], shares[0]);
    counts[1] = shares[1] = ivec4(0);
    for (int i = 1; i < further; ++i) {
      next(rows[i], texel + i, counts[2], shares[2]);
      counts[1] += counts[2];
      shares[1] += shares[2];
    }
    next(rows[further], texel + further, counts[2], shares[2]);
    moveOn(countSquares, counts[0], counts[1], counts[2]);
    if (PARITY == 2) moveOn(shareSquares, shares[0], shares[1], shares[2]);

    ivec4 here[2];
    ivec4 end[2];
    meansOf(countSquares.sums, shareSquares.sums, here);
    meansOf(ivec4(countSquares.end), ivec4(shareSquares.end), end);
    int cell = 4 * (id.x + (x - FINENESS) * stride);
    for (int channel = 0; channel < OUTPUTS; ++channel) {
      ivec4 below = ivec4(here[channel].yzw, end[channel].x);
      ivec4 words = SLOPES != 0 ? planesOf(left[channel], belowLeft[channel], here[channel], below)
                                : pairsOf(left[channel], belowLeft[channel]);
      ivec4 right = pairsOf(here[channel], below);
      left[channel] = here[channel];
      belowLeft[channel] = below;
      if (x - from >= FINENESS) {
        for (int i = 0; i < 4; ++i) setMeans((cell + i) * channels + id.z + channel, words[i], right[i]);
      }
    }
  }
}
