#pragma once

#include <vector>

namespace supertile {

/// By pixel, the winding numbers at some of its points.
using SampledPixels = std::vector<std::vector<int>>;

/// The value of a table with an entry for each whole number, between two of them.
double interpolated(const std::vector<float>& table, double at);

/// What nonzero tones, as SubpixelTone::tones has them, lack against those pixels. It is laid out
/// as SubpixelTone::fineTones.
std::vector<float> fitToneCorrections(const SampledPixels& pixels, const std::vector<float>& tones);

/// How much nearer the odd share of each pixel, with its mean winding number, comes to its filled
/// share than those tones and corrections do: the mean where it is not solid.
double gainOfOddShares(const SampledPixels& pixels, const std::vector<float>& tones,
                       const std::vector<float>& corrections);

}  // namespace supertile
