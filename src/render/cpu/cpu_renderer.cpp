#include "render/cpu/cpu_renderer.hpp"

#include <fmt/format.h>

#include "render/cpu/block_sink.hpp"
#include "render/cpu/nonzero.hpp"
#include "render/cpu/resolve.hpp"
#include "render/cpu/scatter.hpp"
#include "render/gpu/screen_texture.hpp"

namespace supertile {
namespace {

/// Lower blocks spend more on the supertiles across their borders, and higher ones leave threads
/// with unequal shares.
constexpr int kBlockRows = 64;
/// A block's cells take about this much, which the second cache of a core holds.
constexpr int kBlockBytes = 1 << 20;
/// Each thread's workspace, and its stamps in hand, can take some 10 MB.
constexpr std::size_t kMostThreadsForStamps = 12;

int cellBytesInPixel(const RasterFrame& frame) {
  int most = 1;
  for (const Layers* layers : {&frame.layers, &frame.nextLayers}) {
    for (const RasterLayer& layer : *layers)
      most = std::max(most, layer.channels * layer.samples * layer.samples);
  }
  return most * static_cast<int>(sizeof(std::int32_t));
}

bool mayHaveStamps(const RasterFrame& frame) {
  const auto weighted = [](const RasterLayer& layer) { return layer.weighted; };
  return std::any_of(frame.layers.begin(), frame.layers.end(), weighted) ||
         std::any_of(frame.nextLayers.begin(), frame.nextLayers.end(), weighted);
}

}  // namespace

std::string CpuRenderer::description() const {
  const std::string_view set = instructionSet();
  // Highway calls it AVX3, a name that no processor's maker uses.
  return fmt::format("cpu, {} thread{} with {}", pool_.threads(), pool_.threads() == 1 ? "" : "s",
                     set.starts_with("AVX3") ? "AVX-512" : set);
}

std::vector<CpuRenderer::Block> CpuRenderer::blocksOf(const RasterFrame& frame, Strip rows) {
  const int widest = kBlockBytes / kBlockRows / cellBytesInPixel(frame);
  const int across = (frame.size.width + widest - 1) / widest;
  const int width =
      ((frame.size.width + across - 1) / across + kMostLanes - 1) / kMostLanes * kMostLanes;
  std::vector<Block> blocks;
  for (int top = rows.top / kBlockRows * kBlockRows; top < rows.top + rows.rows;
       top += kBlockRows) {
    for (int left = 0; left < frame.size.width; left += width) {
      blocks.push_back({{left, top},
                        {std::min(width, frame.size.width - left),
                         std::min(kBlockRows, frame.size.height - top)}});
    }
  }
  return blocks;
}

void CpuRenderer::paint(const Layers& layers, std::span<LayerStamps> stamps, Color background,
                        const Block& block, std::span<std::uint8_t* const> rows, Workspace& own) {
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const RasterLayer& layer = layers[i];
    const int samples = layer.samples;
    const Transform toCells{{1.0 * samples, 0},
                            Vec{-1.0 * block.corner.x, -1.0 * block.corner.y} * samples};
    const auto fill = [&](CellBlock& cells, const RasterLayer& source, const auto& draw,
                          StampCache& cache) {
      BlockSink sink(cells, source.cellsFor(block.size), own.stampCells, cache);
      draw(sink, toCells);
      settleEdges(cells);
      cells.pattern().inFront = source.edgesBehind;
      settlePattern(cells);
      own.vertices += sink.vertices();
    };
    fill(own.cells, layer, layer.draw, stamps[i].own);
    if (layer.drawParity) {
      fill(own.parityCells, layer, layer.drawParity, stamps[i].own);
      applyParity(own.cells, own.parityCells, layer.turnsOnly);
    } else if (const auto& odd = layer.oddShares) {
      fill(own.parityCells, *odd, odd->draw, stamps[i].oddShares);
      applyOddShares(own.cells, own.parityCells, *odd);
    }
    resolveLayer(own.cells, layer, i == 0 ? std::optional(background) : std::nullopt,
                 {rows, block.corner, background.alpha == 255}, own.scratch);
  }
}

void CpuRenderer::drawBlock(const RasterFrame& frame, std::span<LayerStamps> stamps, Strip wanted,
                            const Block& block, Workspace& own) {
  const auto height = static_cast<std::size_t>(block.size.height);
  const auto rowBytes = 4 * static_cast<std::size_t>(block.size.width);
  own.unwantedRow.resize(rowBytes);
  std::vector<std::uint8_t*> rows(height, own.unwantedRow.data());
  for (std::size_t row = 0; row < height; ++row) {
    const std::ptrdiff_t y = block.corner.y + static_cast<std::ptrdiff_t>(row) - wanted.top;
    if (y >= 0 && y < wanted.rows)
      rows[row] = picture_.pixels.data() + 4 * (y * frame.size.width + block.corner.x);
  }
  paint(frame.layers, stamps, frame.background, block, rows, own);
  if (frame.fade <= 0) return;

  own.nextPixels.resize(rowBytes * height);
  std::vector<std::uint8_t*> nextRows;
  for (std::size_t row = 0; row < height; ++row)
    nextRows.push_back(&own.nextPixels[row * rowBytes]);
  paint(frame.nextLayers, stamps.subspan(frame.layers.size()), frame.background, block, nextRows,
        own);
  for (std::size_t row = 0; row < height; ++row)
    blendPixels(rows[row], nextRows[row], block.size.width, static_cast<float>(frame.fade),
                frame.background.alpha == 255);
}

std::size_t CpuRenderer::draw(const RasterFrame& frame, Strip rows) {
  picture_.resize({frame.size.width, rows.rows});
  workspaces_.resize(pool_.threads());
  const std::vector<Block> blocks = blocksOf(frame, rows);
  std::vector<LayerStamps> stamps(frame.layers.size() + frame.nextLayers.size());
  // Enough for any core count that helps, within 400 MB.
  const std::size_t threads = (mayHaveStamps(frame) ? 1 : 4) * kMostThreadsForStamps;
  try {
    pool_.run(blocks.size(), threads, [&](std::size_t block, std::size_t thread) {
      drawBlock(frame, stamps, rows, blocks[block], workspaces_[thread]);
    });
  } catch (...) {
    // Their cells may not have been cleared.
    workspaces_.clear();
    throw;
  }
  std::size_t vertices = 0;
  for (Workspace& workspace : workspaces_) vertices += std::exchange(workspace.vertices, 0);
  return vertices;
}

std::unique_ptr<ScreenImage> CpuRenderer::makeScreenImage() const {
  return std::make_unique<ScreenTexture>();
}

void CpuRenderer::show(ScreenImage& image, Size size, int top) {
  dynamic_cast<ScreenTexture&>(image).update(picture_, size, top);
}

void CpuRenderer::release() {
  workspaces_.clear();
  picture_ = {};
}

}  // namespace supertile
