#include "render/gpu/stamp_pass.hpp"

#include <limits>

namespace supertile {
namespace {

/// The shaders' SLOPES.
int slopesOf(const StampAtlas& atlas) { return atlas.layout.channels == 4 ? 1 : 0; }

}  // namespace

void StampPass::filter(const StampAtlas& atlas, const Cells& drawn, const Limits& limits) {
  const int channels = drawn.layout().channels;
  const int stored = limits.software ? 0 : 1;
  stored != 0 ? drawn.bindAsInput() : drawn.bindForReading();
  const auto reaches = std::as_bytes(std::span(atlas.reaches));
  reaches_.upload(reaches);
  reaches_.bindTexture(2, GL_RG32I, reaches.size());
  const std::size_t bytes =
      sizeof(std::int32_t) * static_cast<std::size_t>(drawn.channelCells() * atlas.layout.channels *
                                                      (2 - slopesOf(atlas)));
  means_.reserve(bytes);
  means_.bindStorage(0, bytes);
  filter_.use({{"STORED_ATLAS", stored},
               {"WIDE_STORES", limits.software ? 1 : 0},
               {"SLOPES", slopesOf(atlas)},
               {"PACKED", drawn.packing()},
               {"FINENESS", atlas.fineness},
               {"PARITY", atlas.parityGain ? channels : 0}});
  filter_.set("parityGain", atlas.parityGain.value_or(0));
  filter_.set("parityTone", atlas.parityTone ? 1.0F : 0.0F);
  filter_.set("stride", drawn.stride() / 4);
  filter_.set("channelTexels", drawn.channelCells() / 4);
  filter_.set("channels", atlas.layout.channels);
  filter_.set("slot", glm::ivec2(atlas.slot.width, atlas.slot.height));
  filter_.set("stackHeight", atlas.layout.size.height / atlas.slot.height);
  filter_.set("mostWinding",
              atlas.united ? kSubcells * atlas.unitedWeight : std::numeric_limits<int>::max());
  filter_.set("stampCount",
              static_cast<int>(atlas.reaches.size()) / (atlas.slot.width + atlas.slot.height));
  filter_.dispatch(drawn.stride() / 4, atlas.layout.size.width / atlas.slot.width,
                   atlas.parityGain ? 1 : channels);

  // The means were stored by a shader, and may now be fetched as a texture.
  glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
  const GLenum format = atlas.layout.channels == 1 ? GL_RG32I : GL_RGBA32I;
  stored != 0 ? means_.bindStorage(1, bytes) : means_.bindTexture(0, format, bytes);
}

void StampPass::run(const StampAtlas& atlas, const Cells& drawn, Cells& target,
                    const Limits& limits) {
  // Keeps a dispatch within 65,535 groups.
  constexpr std::size_t kMostEntries = 500'000;
  filter(atlas, drawn, limits);
  const auto bind = [](Buffer& buffer, GLuint unit, GLenum format, auto values) {
    buffer.upload(std::as_bytes(values));
    buffer.bindTexture(unit, format, values.size_bytes());
  };
  for (std::size_t first = 0, count = 0; first < atlas.uses.size(); first += count) {
    glFlush();
    count = sorted_.sort(atlas, first, target.layout().size,
                         std::min(kMostEntries, limits.bufferTexels));
    if (sorted_.bins().empty()) continue;
    bind(uses_, 1, GL_RGBA32I, std::span(atlas.uses).subspan(first, count));
    bind(bins_, 3, GL_RGBA32I, sorted_.bins());
    bind(entries_, 4, GL_RG32I, sorted_.entries());
    stamp_.use(
        {{"STORED_ATLAS", limits.software ? 0 : 1},
         {"WIDE_STORES", limits.software ? 1 : 0},
         {"SLOPES", slopesOf(atlas)},
         {"SOURCES", drawn.layout().channels},
         {"TINTED",
          !atlas.tints.empty() && atlas.layout.channels == 1 && target.layout().channels == 4 ? 1
                                                                                              : 0},
         {"OVER", target.stamped() ? 1 : 0}});
    target.bindPatternForAdding();
    if (limits.software) target.bindPatternAsTexture(5);
    const auto bins = static_cast<int>(sorted_.bins().size());
    stamp_.set("binCount", bins);
    stamp_.set("rows", target.layout().size.height);
    stamp_.set("stride", target.stride());
    stamp_.set("channelCells", target.channelCells());
    stamp_.set("atlasStride", drawn.stride());
    stamp_.dispatch(bins * StampBins::kSide);
  }
}

}  // namespace supertile
