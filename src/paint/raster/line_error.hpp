#pragma once

#include <map>

#include "walk/runs.hpp"

namespace supertile {

/// A line that is stroked step by step adds up its area, so a pixel in which stretches overlap is
/// too dark. This measures by how much, on rows across a large supertile.
class LineErrors {
 public:
  LineErrors(const Model& model, const Runs& runs) : model_(model), runs_(runs) {}

  /// The mean error in 1/255. Both lengths are in pixels, and the time grows with the tiles that
  /// the width spans.
  double at(std::size_t seed, double tileSize, double width);
  /// The same where supertiles of that depth are stamps, and only the jumps between them add up.
  /// `samples` is as in RasterLayer.
  double betweenStamps(std::size_t seed, double tileSize, double width, int depth, int samples);

 private:
  /// `width` is in cells.
  void stroke(EdgeBatcher& batcher, const Supertile& supertile, double width) const;

  const Model& model_;
  const Runs& runs_;
  /// By seed, by the measured tile size, by the width in tiles, and by the depth of any stamps and
  /// their samples.
  std::map<std::tuple<std::size_t, double, double, int, int>, double> errors_;
};

}  // namespace supertile
