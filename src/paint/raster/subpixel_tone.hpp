#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "curve/winding.hpp"

namespace supertile {

/// How many entries a tone table has. The last also stands for all greater winding numbers.
constexpr int kTones = 32;
/// A fine table covers as many winding numbers of either sign, with zero in its middle.
constexpr int kFineTonesInWinding = 4;
constexpr int kFineToneOfZero = (kTones - 1) * kFineTonesInWinding;
constexpr int kFineTones = 2 * kFineToneOfZero + 1;

/// The chance that a symmetric random walk with this variance ends `steps` from its start. It is
/// e^-variance I_steps(variance), for a variance of up to 700.
double chanceOfWalk(int steps, double variance);

/// Where a self-crossing curve is finer than a pixel, the mean winding number does not fix the
/// filled share. The winding numbers in a pixel are modelled as the two integers next to the mean
/// plus a symmetric random walk, whose variance is fitted to sampled pixels of the real curve.
class SubpixelTone {
 public:
  explicit SubpixelTone(const Model& model) : model_(model) {}

  /// The filled share at mean winding numbers 0, 1, 2 and on, for tiles 2^log2TileSize pixels
  /// across. Empty if the fill rule needs no correction.
  std::vector<float> tones(std::size_t seed, FillRule rule, double log2TileSize);

  /// The same as a fine table. For the nonzero rule it also follows the samples where the model
  /// does not. `hand` is as Handedness has it for the supertiles on the cells.
  std::vector<float> fineTones(std::size_t seed, FillRule rule, double log2TileSize, int hand);

  /// By how much a pixel's odd share would lessen the mean error of those nonzero tones.
  double gainOfParity(std::size_t seed, double log2TileSize);

 private:
  struct Fit {
    double variance = 0;
    std::vector<float> corrections;  ///< To a fine table, for a hand of 1.
    double gainOfParity = 0;
  };

  const Fit& fit(std::size_t seed, FillRule rule, int halvings);
  double variance(std::size_t seed, FillRule rule, int halvings);

  const Model& model_;
  std::map<std::tuple<std::size_t, FillRule, int>, Fit> fitted_;
};

}  // namespace supertile
