#pragma once

#include "paint/raster/jump_alternation.hpp"
#include "paint/raster/loop_buffers.hpp"

namespace supertile {

/// Follows a closed path of supertiles and the links between them, to draw what the even-odd rule
/// would turn round, as for RasterLayer::turnsOnly. Of the links, that is stretches of long jumps.
class TurnedPath {
 public:
  explicit TurnedPath(EdgeBatcher& batcher) : batcher_(batcher) {}

  /// For the loops within supertiles.
  [[nodiscard]] EdgeBatcher& batcher() const { return batcher_; }

  void moveTo(Vec p) { at_ = p; }

  void lineTo(Vec p) {
    const Segment link{std::exchange(at_, p), p};
    const ShareRange part = link.partIn(batcher_.box());
    if ((part.last - part.first) * length(link.to - link.from) > kShortestJump)
      jumps_.push_back({link.at(part.first), link.at(part.last)});
  }

  /// Call it once the path is closed.
  void finish() {
    drawTurnsOfJumps(batcher_, jumps_);
    batcher_.finish();
  }

 private:
  EdgeBatcher& batcher_;
  Vec at_;
  std::vector<Segment> jumps_;
};

}  // namespace supertile
