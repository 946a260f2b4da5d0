#pragma once

#include "render/cpu/stamp_cache.hpp"

namespace supertile {

/// Adds edges and stamps to the cells of one block.
class BlockSink : public CellSink {
 public:
  /// `spare` is where stamps are drawn before they are filtered.
  BlockSink(CellBlock& cells, const CellLayout& layout, CellBlock& spare, StampCache& stamps)
      : cells_(cells), spare_(spare), stamps_(stamps) {
    cells.setLayout(layout);
  }

  [[nodiscard]] CellLayout layout() const override { return cells_.layout(); }
  /// A batch stays in the first cache, and has room for the longest run.
  [[nodiscard]] std::size_t batchSize() const override { return 1024; }
  /// Room for the widest stamp at full fineness. No atlas is ever made as a whole.
  [[nodiscard]] std::size_t atlasCapacity() const override { return std::size_t{1} << 21U; }
  void addEdges(std::span<const Vertex> vertices, std::span<const std::int32_t> weights) override;
  void addAtlas(const StampAtlas& atlas) override;
  [[nodiscard]] bool keepsStampsApart() const override { return true; }
  [[nodiscard]] bool mirrorsStamps() const override { return true; }
  [[nodiscard]] bool takesBuffers() const override { return true; }
  void addPlaced(const std::shared_ptr<const EdgeBuffer>& buffer,
                 const PlacedEdges& placed) override;
  void addLine(const std::shared_ptr<const LineBuffer>& line, const PlacedEdges& placed) override;

  [[nodiscard]] std::size_t vertices() const { return vertices_; }

 private:
  CellBlock& cells_;
  CellBlock& spare_;
  StampCache& stamps_;
  std::size_t vertices_ = 0;
};

}  // namespace supertile
