#include "paint/raster/tone_corrections.hpp"

#include <numeric>

#include "paint/raster/subpixel_tone.hpp"

namespace supertile {
namespace {

struct Observation {
  double at = 0;  ///< In the table.
  double lack = 0;
  double errorByOddShare = 0;
};

/// A pixel could as well have lain where the rest of the curve winds some times more or less, so
/// each is counted at many offsets.
std::vector<Observation> observe(const SampledPixels& pixels, const std::vector<float>& tones) {
  constexpr int kMostWindings = 6;
  std::vector<Observation> observations;
  for (const std::vector<int>& windings : pixels) {
    const auto samples = static_cast<double>(windings.size());
    const double mean = std::accumulate(windings.begin(), windings.end(), 0.0) / samples;
    const auto shareOf = [&](auto holds) {
      return static_cast<double>(std::count_if(windings.begin(), windings.end(), holds)) / samples;
    };
    for (int nudge = -kMostWindings; nudge <= kMostWindings; ++nudge) {
      const int empty = static_cast<int>(std::lround(mean)) + nudge;
      const double filled = 1 - shareOf([empty](int winding) { return winding == empty; });
      const double odd = shareOf([empty](int winding) { return (winding - empty) % 2 != 0; });
      const double size = std::abs(mean - empty);
      // As nonzeroShare in shaders/coverage.glsl.
      const double byOddShare = std::min(1.0, (std::max(size, odd) + odd) / 2);
      observations.push_back({kFineToneOfZero + (mean - empty) * kFineTonesInWinding,
                              filled - interpolated(tones, size), byOddShare - filled});
    }
  }
  return observations;
}

}  // namespace

double interpolated(const std::vector<float>& table, double at) {
  const auto below = std::min(static_cast<std::size_t>(at), table.size() - 2);
  return std::lerp(table[below], table[below + 1], at - static_cast<double>(below));
}

std::vector<float> fitToneCorrections(const SampledPixels& pixels,
                                      const std::vector<float>& tones) {
  // As much as so many observations, each entry is held to zero, and to each of its neighbours.
  constexpr double kDoubt = 0.2;
  constexpr double kSmoothness = 0.5;
  // Least squares give three diagonals. `links` ties each entry to the next.
  std::vector<double> diagonal(kFineTones, kDoubt + 2 * kSmoothness);
  std::vector<double> links(kFineTones, -kSmoothness);
  std::vector<double> sums(kFineTones);
  for (const auto [at, lack, errorByOddShare] : observe(pixels, tones)) {
    const auto below = static_cast<std::size_t>(at);
    const double share = at - std::floor(at);
    diagonal[below] += (1 - share) * (1 - share);
    diagonal[below + 1] += share * share;
    links[below] += share * (1 - share);
    sums[below] += (1 - share) * lack;
    sums[below + 1] += share * lack;
  }
  for (std::size_t i = 1; i < sums.size(); ++i) {
    const double factor = links[i - 1] / diagonal[i - 1];
    diagonal[i] -= factor * links[i - 1];
    sums[i] -= factor * sums[i - 1];
  }
  std::vector<float> corrections(kFineTones);
  double next = 0;
  for (std::size_t i = sums.size(); i-- > 0;) {
    next = (sums[i] - links[i] * next) / diagonal[i];
    corrections[i] = static_cast<float>(next);
  }
  return corrections;
}

double gainOfOddShares(const SampledPixels& pixels, const std::vector<float>& tones,
                       const std::vector<float>& corrections) {
  // Each pixel has three such offsets.
  constexpr double kMostWinding = 1.5;
  double gain = 0;
  for (const auto [at, lack, errorByOddShare] : observe(pixels, tones)) {
    if (std::abs(at - kFineToneOfZero) < kMostWinding * kFineTonesInWinding)
      gain += std::abs(lack - interpolated(corrections, at)) - std::abs(errorByOddShare);
  }
  return pixels.empty() ? 0 : gain / (2 * kMostWinding * static_cast<double>(pixels.size()));
}

}  // namespace supertile
