#pragma once

#include "paint/raster/cell_sink.hpp"

namespace supertile {

struct CellGrid {
  Size size;
  int planes = 1;
  bool weighted = false;
  bool sparse = false;
};

class Canvas;

struct StampSheet {
  CellGrid grid;
  Size slot;
  int fineness = 0;
  std::function<void(Canvas&)> draw;
  std::vector<Reach> reaches;
  std::vector<StampUse> uses;
};

class Canvas : public CellSink {
 public:
  [[nodiscard]] virtual const CellGrid& grid() const = 0;
  [[nodiscard]] virtual std::size_t sheetCapacity() const = 0;
  virtual void addStamps(const StampSheet& sheet) = 0;

 private:
  [[nodiscard]] CellLayout layout() const final {
    return {grid().size, grid().planes, grid().weighted, grid().sparse};
  }
  [[nodiscard]] std::size_t atlasCapacity() const final { return sheetCapacity(); }
  void addAtlas(const StampAtlas& atlas) final {
    const CellLayout& cells = atlas.layout;
    addStamps({{cells.size, cells.channels, cells.weighted, cells.sparse},
               atlas.slot,
               atlas.fineness,
               atlas.draw,
               atlas.reaches,
               atlas.uses});
  }
};

}  // namespace supertile
