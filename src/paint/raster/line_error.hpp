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

 private:
  [[nodiscard]] double measure(std::size_t seed, double tileSize, double width) const;

  const Model& model_;
  const Runs& runs_;
  /// By seed, by the measured tile size, and by the width in tiles.
  std::map<std::tuple<std::size_t, double, double>, double> errors_;
};

}  // namespace supertile
