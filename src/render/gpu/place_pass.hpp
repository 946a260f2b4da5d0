#pragma once

#include <array>

#include "render/gpu/cells.hpp"
#include "render/gpu/join_pass.hpp"

namespace supertile {

/// Collects the placings of buffers on one grid, and runs shaders/place.comp on them in batches.
class PlacePass {
 public:
  /// `bufferTexels` is as in Limits.
  explicit PlacePass(std::size_t bufferTexels) : bufferTexels_(bufferTexels) {}

  void add(const Cells& cells, const SharedEdges& buffer, const PlacedEdges& placed);
  /// A line that is not reshaped. Its joins are left to shaders/join.comp.
  void add(const Cells& cells, const SharedLine& line, const PlacedEdges& placed);
  /// Draws all that is waiting. Call it before `cells` are read, or others are added to.
  void flush(const Cells& cells);
  /// Drops all that is waiting.
  void forget();
  void release();

 private:
  /// As the shader's.
  struct Use {
    std::array<float, 4> axes;
    std::array<std::int32_t, 4> ends;
    Weights weights;
    Point<float> offset;
    std::int32_t firstEdge;
    std::int32_t edgeCount;
  };

  int store(const EdgeBuffer& buffer, std::size_t first, std::size_t count);
  [[nodiscard]] bool isFull() const;
  void addUse(const PlacedEdges& placed, bool unitWeights, bool few, int firstEdge, int edgeCount);

  std::size_t bufferTexels_;
  Program program_{"place.comp"};
  /// Where each waiting stretch of a buffer starts among the edges.
  std::map<std::pair<SharedEdges, std::size_t>, int> stored_;
  std::vector<std::array<float, 4>> edges_;
  std::vector<Weights> weights_;
  JoinPass joins_;  ///< Holds what is waiting instead, if that is lines.
  /// One more for uses that are to be clipped, and two more for those with few edges.
  std::array<std::vector<Use>, 4> uses_;
  std::size_t placedEdges_ = 0;
  Buffer edgeBuffer_{GL_STREAM_DRAW};
  Buffer weightBuffer_{GL_STREAM_DRAW};
  std::array<Buffer, 4> useBuffers_{Buffer(GL_STREAM_DRAW), Buffer(GL_STREAM_DRAW),
                                    Buffer(GL_STREAM_DRAW), Buffer(GL_STREAM_DRAW)};
};

}  // namespace supertile
