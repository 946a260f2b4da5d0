#include "render/gpu/gpu_renderer.hpp"

#include <fmt/format.h>

#include "base/error.hpp"

namespace supertile {
namespace {

/// Small enough to stay in cache, and for a GPU to draw one batch while the CPU walks the next.
constexpr std::size_t kBatch = 131'072;
/// Keeps dispatches within 65,535 groups an axis, and vertices clear of the kPenUp bit.
constexpr int kMostRows = 32'768;

/// Calls `draw` for strips of nearly equal height that make up `rows` rows.
template <class Draw>
void inStrips(int rows, int most, Draw draw) {
  const int strips = (rows + most - 1) / most;
  const int each = (rows + strips - 1) / strips;
  for (int top = 0; top < rows; top += each) draw(Strip{top, std::min(each, rows - top)});
}

}  // namespace

class Renderer::CellCanvas : public CellSink {
 public:
  CellCanvas(Renderer& renderer, Cells& cells, const CellLayout& grid)
      : renderer_(renderer), cells_(cells) {
    cells.reset(grid);
  }

  [[nodiscard]] const CellLayout& grid() const override { return cells_.grid(); }

  [[nodiscard]] std::size_t batchSize() const override {
    return std::min(kBatch,
                    renderer_.limits_.bufferTexels / static_cast<std::size_t>(grid().planes));
  }

  [[nodiscard]] std::size_t sheetCapacity() const override {
    return std::min({renderer_.limits_.storageBytes / 4, renderer_.limits_.bufferTexels,
                     std::size_t{1} << 22U});
  }

  void addEdges(std::span<const Vertex> vertices, std::span<const std::int32_t> weights) override {
    renderer_.scatter_.run(cells_, vertices, weights);
    renderer_.vertices_ += vertices.size();
    // A driver may hold commands back until it is flushed, and idle while the next batch is walked.
    glFlush();
  }

  void addStamps(const StampAtlas& sheet) override {
    CellCanvas canvas(renderer_, renderer_.sheetCells_, sheet.grid);
    sheet.draw(canvas);
    renderer_.stamps_.run(sheet, renderer_.sheetCells_, cells_);
    glFlush();
  }

 private:
  Renderer& renderer_;
  Cells& cells_;
};

std::size_t Renderer::draw(const RasterFrame& frame, Strip rows, Picture& picture) {
  vertices_ = 0;
  picture.resize({frame.size.width, rows.rows}, limits_);
  paint(frame.layers, frame.background, rows.top, picture);
  if (frame.fade > 0) {
    next_.resize(picture.size(), limits_);
    paint(frame.nextLayers, frame.background, rows.top, next_);
    blend(picture, next_, frame.fade);
  }
  return vertices_;
}

void Renderer::release() {
  cells_.release();
  sheetCells_.release();
  scatter_.release();
  stamps_.release();
  resolve_.release();
  next_.release();

  constexpr std::size_t kBytes = sizeof(std::int32_t);
  Buffer read;
  Buffer written;
  read.fillWithZeros(kBytes);
  written.reserve(kBytes);
  for (const GLuint unit : {0U, 1U, 2U}) read.bindTexture(unit, GL_R32I, kBytes);
  written.bindStorage(0, kBytes);
  read.bindStorage(1, kBytes);
  nothing_.use();
  nothing_.dispatch(1);
}

void Renderer::paint(const Layers& layers, Color background, int top, const Picture& picture) {
  const Size size = picture.size();
  std::optional<Color> below = background;
  for (const RasterLayer& layer : layers) {
    const int samples = layer.samples;
    const std::size_t cells = std::min(limits_.storageBytes / 4, limits_.bufferTexels * 4);
    const auto rowCells = static_cast<std::size_t>(
        std::max(Cells::strideFor(size.width * samples) * layer.planes, picture.stride()));
    const int rows = static_cast<int>(cells / rowCells) / samples;
    if (rows < 1) {
      throw RunError(
          fmt::format("the graphics driver's buffers are too small for a picture {} pixels wide. "
                      "Use a smaller size.",
                      size.width));
    }
    inStrips(size.height, std::min(rows, kMostRows / samples), [&](Strip strip) {
      CellCanvas canvas(*this, cells_,
                        {{size.width * samples, strip.rows * samples},
                         layer.planes,
                         layer.weighted,
                         layer.sparse});
      layer.draw(canvas, {{static_cast<double>(samples), 0},
                          {0, -static_cast<double>(samples) * (top + strip.top)}});
      resolve_.run(cells_, layer, below, picture, strip, top);
      glFlush();
    });
    below.reset();
  }
}

void Renderer::blend(const Picture& picture, const Picture& other, double share) {
  const auto rows =
      static_cast<int>(limits_.storageBytes / 4 / static_cast<std::size_t>(picture.stride()));
  blend_.use();
  blend_.set("pictureStride", picture.stride() / 4);
  blend_.set("share", static_cast<float>(share));
  inStrips(picture.size().height, std::min(rows, kMostRows), [&](Strip strip) {
    picture.bindStrip(0, strip);
    other.bindStrip(1, strip);
    blend_.dispatch(picture.stride() / 4, strip.rows);
  });
}

}  // namespace supertile
