#pragma once

#include <map>
#include <memory>
#include <optional>

#include "paint/edges/edge_batcher.hpp"

namespace supertile {

/// What it takes to place a buffer.
struct BufferExtent {
  std::size_t size = 0;  ///< In edges.
  Vec origin;            ///< Its coordinates are relative to this, so that floats are enough.
  /// If set, the edges are one path from the origin to here. Otherwise they are closed paths.
  std::optional<Vec> end;
  Box bounds;
  double longestEdge = 0;
};

/// The edges that one small supertile draws, in its tile's own coordinates. A renderer takes them
/// once, and places them wherever a supertile of that kind and depth lies.
struct EdgeBuffer : BufferExtent {
  /// Edges of no length follow the last, so that any vector can be loaded whole.
  static constexpr std::size_t kPadding = 16;

  std::vector<float> fromX;
  std::vector<float> fromY;
  /// A path has none of these, since each of its edges ends where the next starts.
  std::vector<float> ownToX;
  std::vector<float> ownToY;
  std::vector<Weights> weights;  ///< If there are none, each placement gives one for all.
  bool lasting = false;          ///< Whether it will serve many frames.

  [[nodiscard]] const float* toX() const { return end ? fromX.data() + 1 : ownToX.data(); }
  [[nodiscard]] const float* toY() const { return end ? fromY.data() + 1 : ownToY.data(); }
  /// Its start and its end.
  [[nodiscard]] std::array<float, 4> edge(std::size_t i) const {
    return {fromX[i], fromY[i], toX()[i], toY()[i]};
  }
};

using SharedEdges = std::shared_ptr<const EdgeBuffer>;

inline const BufferExtent& extentOf(const EdgeBuffer& buffer) { return buffer; }

/// The ends are relative to the buffer's origin.
void appendEdge(EdgeBuffer& buffer, Vec from, Vec to);
/// The same, cut as by `forEachPieceEnd`.
void appendInPieces(EdgeBuffer& buffer, Vec from, Vec to, double longest);
/// Pads a buffer that has all of its edges.
SharedEdges finished(EdgeBuffer buffer);

/// One placing of a buffer. Its point (x, y) lands at `start` plus x `xAxis` + y `yAxis` +
/// `offset`, rounded to the nearest subcell.
struct PlacedEdges {
  Point<float> xAxis;
  Point<float> yAxis;
  Point<float> offset;  ///< Under a half, so that the origin lands on `start` exactly.
  Vertex start;
  Vertex end;  ///< Where an open path's last edge ends, whatever floats would make of it.
  Weights weights{};
  int sense = 1;         ///< -1 draws every edge backwards.
  bool clipped = false;  ///< Whether it may reach outside the grid.
};

/// In tiles. Few steps between neighbours are longer.
constexpr double kLongestTileStep = 2.5;

/// No step is cut into more.
constexpr int kMostPiecesOfStep = 64;

/// Cuts a step into pieces of up to `longest`, and calls `visit` with the end of each.
template <class Visit>
void forEachPieceEnd(Vec from, Vec to, double longest, Visit visit) {
  const int pieces = static_cast<int>(
      std::clamp<double>(std::ceil(length(to - from) / longest), 1, kMostPiecesOfStep));
  for (int piece = 1; piece < pieces; ++piece) visit(from + (to - from) * (1.0 * piece / pieces));
  visit(to);
}

/// An open path. Steps over `longest` are cut up, which balances the work of a renderer's lanes.
SharedEdges pathBuffer(const Polygon& points, double longest, bool lasting = false);

/// Collects closed paths. Where two have a side in common, it becomes one edge or none.
class EdgeBufferBuilder {
 public:
  /// `bounds` is about the room that all paths take. `longest` is as for `pathBuffer`.
  EdgeBufferBuilder(const Box& bounds, double longest);

  /// As EdgeBatcher::polygon. A buffer has weights for all of its polygons or for none.
  void polygon(const Polygon& outline, const Transform& place = {},
               const std::optional<Weights>& weights = std::nullopt);
  [[nodiscard]] SharedEdges finish() const;

 private:
  using Corner = std::pair<long long, long long>;  ///< In units of `quantum_`.
  struct Side {
    Corner from;
    Corner to;
    Weights weights{};
  };

  Vec origin_;
  double quantum_;
  double longest_;
  bool weighted_ = false;
  std::vector<Side> sides_;
  std::map<std::pair<Corner, Corner>, std::size_t> weightedSides_;  ///< Indices, by their ends.
};

}  // namespace supertile
