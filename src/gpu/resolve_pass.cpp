#include "gpu/resolve_pass.hpp"

#include "scene/palette.hpp"

namespace supertile {
namespace {

glm::vec4 premultiplied(Color color) {
  const Pigment pigment = pigmentOf(color);
  return {pigment[0], pigment[1], pigment[2], pigment[3]};
}

}  // namespace

void ResolvePass::sumBands(const Cells& cells, int bands, int bandRows) {
  const int planes = cells.grid().planes;
  const std::size_t bytes =
      sizeof(std::int32_t) * static_cast<std::size_t>(std::max(1, bands) * planes * cells.stride());
  sums_.reserve(bytes);
  if (bands > 0) {
    sums_.bindStorage(0, bytes);
    bandSums_.use({{"SPARSE", cells.grid().sparse ? 1 : 0}});
    bandSums_.set("stride", cells.stride() / 4);
    bandSums_.set("planeTexels", cells.planeCells() / 4);
    bandSums_.set("bandRows", bandRows);
    bandSums_.dispatch(cells.stride() / 4, bands, planes);
    // The sums were stored by a shader, and are now fetched as a texture.
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
  }
  sums_.bindTexture(1, GL_RGBA32I, bytes);
}

void ResolvePass::run(const Cells& cells, const Layer& layer, std::optional<Color> background,
                      const Picture& picture, Strip strip) {
  // A GPU wants many threads, and pays for them with a first pass over the cells. llvmpipe has
  // threads enough with one band.
  const int bandRows =
      limits_.software ? strip.rows : std::max(8, static_cast<int>(std::sqrt(strip.rows)));
  const int bands = (strip.rows + bandRows - 1) / bandRows;
  cells.bindForReading();
  sumBands(cells, bands - 1, bandRows * layer.samples);

  picture.bindStrip(0, strip);
  resolve_.use({{"SPARSE", layer.sparse ? 1 : 0},
                {"PLANES", layer.planes},
                {"SAMPLES", layer.samples},
                {"OVER", background ? 0 : 1}});
  resolve_.set("stride", cells.stride() / 4);
  resolve_.set("planeTexels", cells.planeCells() / 4);
  resolve_.set("pictureStride", picture.stride() / 4);
  resolve_.set("rows", strip.rows);
  resolve_.set("bandRows", bandRows);
  resolve_.set("evenOdd", layer.rule == FillRule::EvenOdd ? 1 : 0);
  resolve_.set("color", premultiplied(layer.color));
  resolve_.set("background", premultiplied(background.value_or(Color{})));
  if (!layer.tones.empty()) resolve_.set("tones", layer.tones);
  resolve_.dispatch(cells.stride() / 4 / layer.samples, bands);
}

}  // namespace supertile
