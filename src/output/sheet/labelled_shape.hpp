#pragma once

#include "curve/model.hpp"

namespace supertile {

/// A prototile as a diagram shows it, in its own coordinates.
struct LabelledShape {
  LabelledShape(const Model& model, std::size_t tile);

  Region region;
  Vec label;        ///< The centroid, or a place with clearly more room.
  double room = 0;  ///< The radius of the disc there that a label may fill.
  Vec towardsEdge;  ///< From there to the nearest edge, with length 1.
  /// Whether a turn or a mirror takes it to itself, so that its shape does not show how it lies.
  bool symmetric = false;
};

}  // namespace supertile
