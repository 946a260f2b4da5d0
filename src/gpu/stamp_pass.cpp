#include "gpu/stamp_pass.hpp"

namespace supertile {

void StampPass::run(const StampSheet& sheet, const Cells& drawn, const Cells& target) {
  // Two texels each, in the least buffer texture that OpenGL promises.
  constexpr std::size_t kUsesAtOnce = 16'384;
  const int planes = sheet.grid.planes;

  drawn.bindForReading();
  means_.reserve(drawn.bytes());
  means_.bindStorage(0, drawn.bytes());
  filter_.use({{"FINENESS", sheet.fineness}});
  filter_.set("stride", drawn.stride() / 4);
  filter_.set("planeTexels", drawn.planeCells() / 4);
  filter_.set("shelfRows", sheet.shelfHeight);
  filter_.dispatch(drawn.stride() / 4, sheet.grid.size.height / sheet.shelfHeight, planes);

  // The means were stored by a shader, and are now fetched as a texture.
  glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
  means_.bindTexture(0, GL_R32I, drawn.bytes());
  stamp_.use();
  stamp_.set("stride", target.stride());
  stamp_.set("planeCells", target.planeCells());
  stamp_.set("sheetStride", drawn.stride());
  stamp_.set("sheetPlaneCells", drawn.planeCells());
  for (std::span<const StampUse> left = sheet.uses; !left.empty();) {
    const std::span<const StampUse> uses = left.first(std::min(left.size(), kUsesAtOnce));
    left = left.subspan(uses.size());
    int widest = 1;
    for (const StampUse& use : uses) widest = std::max(widest, use.width);
    uses_.upload(std::as_bytes(uses));
    uses_.bindTexture(1, GL_RGBA32I, uses.size_bytes());
    target.bindForAdding();
    stamp_.set("useCount", static_cast<int>(uses.size()));
    stamp_.set("widest", widest);
    stamp_.dispatch(static_cast<int>(uses.size()) * widest, planes);
  }
}

}  // namespace supertile
