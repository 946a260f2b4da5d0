#include "paint/raster/subpixel_tone.hpp"

#include <numeric>

#include "curve/handedness.hpp"
#include "math/quasi_random.hpp"
#include "paint/raster/tone_corrections.hpp"
#include "substitution/fractal/attractors.hpp"

namespace supertile {
namespace {

/// Beyond this many halvings of the tile size, the variance is taken to grow in proportion.
constexpr int kDeepestFit = 12;
constexpr int kPixels = 96;
constexpr int kSamples = 40;

std::vector<float> toneTable(FillRule rule, double variance) {
  std::vector<float> tones;
  for (int mean = 0; mean < kTones; ++mean) {
    const double parity = std::exp(-2 * variance) * (mean % 2 == 0 ? 1 : -1);
    // The chance that the walk ends at -mean. Bessel's function overflows where a Gaussian will do.
    const double atZero =
        variance < 100 ? chanceOfWalk(mean, variance)
                       : std::exp(-mean * mean / (2 * variance)) / std::sqrt(6.283 * variance);
    tones.push_back(static_cast<float>(rule == FillRule::EvenOdd ? (1 - parity) / 2 : 1 - atZero));
  }
  return tones;
}

/// Winding numbers at points of random pixels, for tiles 2^-halvings pixels across. They are
/// those of a seed whose hand is not -1.
SampledPixels samplePixels(const Model& model, std::size_t seed, int halvings) {
  const Geometry& geometry = model.geometry();
  const std::vector<Polygon> outlines = outlinesOf(geometry, geometry.seeds[seed]);
  const int level = static_cast<int>(std::ceil((halvings + 7) / model.log2Expansion()));
  const double side =
      model.meanTileSize(seed) * std::exp2(halvings - level * model.log2Expansion());
  const int sign = Handedness(geometry, seed).of(geometry.seeds[seed][0], level) < 0 ? -1 : 1;
  SampledPixels pixels;
  int index = 0;
  for (int attempt = 1; attempt < 100 * kPixels && pixels.size() < kPixels; ++attempt) {
    const std::size_t which = static_cast<std::size_t>(attempt) % outlines.size();
    const Placed<double>& tile = geometry.seeds[seed][which];
    const Vec corner = quasiRandomPoint(boundsOf(outlines[which]), attempt);
    if (!tileHolds(geometry, tile.kind, tile.place.inverse()(corner))) continue;
    std::vector<int>& windings = pixels.emplace_back();
    for (int sample = 0; sample < kSamples; ++sample) {
      const Vec p = quasiRandomPoint({corner, corner + Vec{side, side}}, ++index);
      windings.push_back(sign * windingAt(model, geometry.seeds[seed], level, p));
    }
  }
  return pixels;
}

/// The variance whose tones come nearest to the samples. A pixel could as well have lain where the
/// rest of the curve winds once more or less, so each is counted at three offsets.
double fitVariance(const SampledPixels& pixels, FillRule rule) {
  std::vector<std::pair<double, double>> observed;  // Mean winding number, filled share.
  for (const std::vector<int>& windings : pixels) {
    const double mean = std::accumulate(windings.begin(), windings.end(), 0.0) / kSamples;
    for (const int nudge : {-1, 0, 1}) {
      const int offset = nudge - static_cast<int>(std::lround(mean));
      const auto filled = std::count_if(windings.begin(), windings.end(), [&](int winding) {
        return isFilled(rule, winding + offset);
      });
      observed.emplace_back(std::abs(mean + offset), static_cast<double>(filled) / kSamples);
    }
  }
  double best = 0;
  double leastError = std::numeric_limits<double>::infinity();
  for (int candidate = 0; candidate < 64; ++candidate) {
    const double variance = candidate == 0 ? 0 : 0.01 * std::pow(1.15, candidate);
    const std::vector<float> tones = toneTable(rule, variance);
    double error = 0;
    for (const auto& [mean, filled] : observed) {
      const double tone = interpolated(tones, mean);
      error += (tone - filled) * (tone - filled);
    }
    if (error < leastError) {
      leastError = error;
      best = variance;
    }
  }
  return best;
}

}  // namespace

double chanceOfWalk(int steps, double variance) {
  // The power series of Bessel's function, which libc++ lacks. No term is negative, so none cancel.
  const double half = variance / 2;
  double term = std::exp(-variance);
  for (int k = 1; k <= steps; ++k) term *= half / k;
  double sum = 0;
  for (int k = 1; sum + term > sum; ++k) {
    sum += term;
    term *= half * half / (k * (k + steps));
  }
  return sum;
}

const SubpixelTone::Fit& SubpixelTone::fit(std::size_t seed, FillRule rule, int halvings) {
  halvings = std::min(halvings, kDeepestFit);
  const auto [entry, isNew] = fitted_.try_emplace({seed, rule, halvings});
  Fit& own = entry->second;
  if (!isNew) return own;
  const SampledPixels pixels = samplePixels(model_, seed, halvings);
  own.variance = fitVariance(pixels, rule);
  own.corrections.resize(kFineTones);
  if (rule != FillRule::NonZero) return own;
  const std::vector<float> table = toneTable(rule, own.variance);
  own.corrections = fitToneCorrections(pixels, table);
  own.gainOfParity = gainOfOddShares(pixels, table, own.corrections);
  return own;
}

double SubpixelTone::variance(std::size_t seed, FillRule rule, int halvings) {
  const double fitted = fit(seed, rule, halvings).variance;
  return halvings > kDeepestFit ? fitted * halvings / kDeepestFit : fitted;
}

std::vector<float> SubpixelTone::tones(std::size_t seed, FillRule rule, double log2TileSize) {
  const double below = std::floor(-log2TileSize);
  const double blended =
      std::lerp(variance(seed, rule, static_cast<int>(below)),
                variance(seed, rule, static_cast<int>(below) + 1), -log2TileSize - below);
  return blended == 0 ? std::vector<float>{} : toneTable(rule, blended);
}

std::vector<float> SubpixelTone::fineTones(std::size_t seed, FillRule rule, double log2TileSize,
                                           int hand) {
  const std::vector<float> coarse = tones(seed, rule, log2TileSize);
  if (coarse.empty()) return {};
  const double below = std::floor(-log2TileSize);
  const std::vector<float>& larger = fit(seed, rule, static_cast<int>(below)).corrections;
  const std::vector<float>& smaller = fit(seed, rule, static_cast<int>(below) + 1).corrections;
  const auto correctionAt = [&](std::size_t i) {
    return std::lerp(larger[i], smaller[i], -log2TileSize - below);
  };
  // A sum over many levels comes ever nearer to the model.
  const double gain = kDeepestFit / std::max<double>(kDeepestFit, -log2TileSize);
  std::vector<float> fine(kFineTones);
  for (std::size_t i = 0; i < fine.size(); ++i) {
    const double winding = (static_cast<double>(i) - kFineToneOfZero) / kFineTonesInWinding;
    const double correction =
        std::lerp(correctionAt(fine.size() - 1 - i), correctionAt(i), (1 + hand) / 2.0);
    fine[i] = static_cast<float>(
        std::clamp(interpolated(coarse, std::abs(winding)) + gain * correction, 0.0, 1.0));
  }
  return fine;
}

double SubpixelTone::gainOfParity(std::size_t seed, double log2TileSize) {
  const double below = std::floor(-log2TileSize);
  return std::lerp(fit(seed, FillRule::NonZero, static_cast<int>(below)).gainOfParity,
                   fit(seed, FillRule::NonZero, static_cast<int>(below) + 1).gainOfParity,
                   -log2TileSize - below);
}

}  // namespace supertile
