#include "render/gpu/stamp_pass.hpp"

#include <limits>

namespace supertile {

void StampPass::run(const StampAtlas& atlas, const Cells& drawn, Cells& target,
                    const Limits& limits) {
  // Two texels each, in the least buffer texture that OpenGL promises.
  constexpr std::size_t kUsesAtOnce = 16'384;
  const int channels = atlas.layout.channels - atlas.flatChannels;

  const int stored = limits.software ? 0 : 1;
  stored != 0 ? drawn.bindAsInput() : drawn.bindForReading();
  const auto reaches = std::as_bytes(std::span(atlas.reaches));
  reaches_.upload(reaches);
  reaches_.bindTexture(2, GL_RG32I, reaches.size());
  means_.reserve(drawn.bytes());
  means_.bindStorage(0, drawn.bytes());
  filter_.use({{"STORED_ATLAS", stored},
               {"FINENESS", atlas.fineness},
               {"PARITY", atlas.parityGain ? channels : 0}});
  filter_.set("parityGain", atlas.parityGain.value_or(0));
  filter_.set("stride", drawn.stride() / 4);
  filter_.set("channelTexels", drawn.channelCells() / 4);
  filter_.set("slot", glm::ivec2(atlas.slot.width, atlas.slot.height));
  filter_.set("stackHeight", atlas.layout.size.height / atlas.slot.height);
  filter_.set("mostWinding",
              atlas.united ? kSubcells * atlas.unitedWeight : std::numeric_limits<int>::max());
  filter_.set("stampCount",
              static_cast<int>(atlas.reaches.size()) / (atlas.slot.width + atlas.slot.height));
  filter_.dispatch(drawn.stride() / 4, atlas.layout.size.width / atlas.slot.width, channels);

  // The means were stored by a shader, and may now be fetched as a texture.
  glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
  stored != 0 ? means_.bindStorage(1, drawn.bytes())
              : means_.bindTexture(0, GL_R32I, drawn.bytes());
  const bool tinted = !atlas.tints.empty() && !atlas.parityGain;
  stamp_.use({{"STORED_ATLAS", stored}, {"TINTED", tinted ? 1 : 0}});
  stamp_.set("stride", target.stride());
  stamp_.set("channelCells", target.channelCells());
  stamp_.set("atlasStride", drawn.stride());
  stamp_.set("atlasChannelCells", drawn.channelCells());
  stamp_.set("inverting", atlas.parityGain ? 1 : 0);
  for (std::size_t first = 0; first < atlas.uses.size(); first += kUsesAtOnce) {
    const auto uses =
        std::span(atlas.uses).subspan(first, std::min(atlas.uses.size() - first, kUsesAtOnce));
    glFlush();
    if (!atlas.tints.empty()) {
      const auto tints = std::as_bytes(std::span(atlas.tints).subspan(first, uses.size()));
      tints_.upload(tints);
      tints_.bindTexture(3, GL_RGBA8, tints.size());
    }
    uses_.upload(std::as_bytes(uses));
    uses_.bindTexture(1, GL_RGBA32I, uses.size_bytes());
    target.bindPatternForAdding();
    stamp_.set("useCount", static_cast<int>(uses.size()));
    stamp_.dispatch(static_cast<int>(uses.size()), 1, channels);
  }
}

}  // namespace supertile
