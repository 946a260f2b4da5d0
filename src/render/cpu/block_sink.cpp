#include "render/cpu/block_sink.hpp"

#include "render/cpu/join.hpp"
#include "render/cpu/place.hpp"
#include "render/cpu/scatter.hpp"

namespace supertile {

void BlockSink::addEdges(std::span<const Vertex> vertices, std::span<const std::int32_t> weights) {
  cells_.markEdges();
  scatterEdges(cells_, vertices, weights);
  vertices_ += vertices.size();
}

void BlockSink::addPlaced(const SharedEdges& buffer, const PlacedEdges& placed) {
  cells_.markEdges();
  vertices_ += placeEdges(cells_, *buffer, placed);
}

void BlockSink::addLine(const SharedLine& line, const PlacedEdges& placed) {
  addPlaced(line->pen().reshape ? line->outline() : line->joinedBy(joinLine), placed);
}

void BlockSink::addAtlas(const StampAtlas& atlas) {
  std::vector<std::pair<const AtlasStamp*, StampCache::Stamp>> requested;
  for (const AtlasStamp& stamp : atlas.stamps) {
    if (stamp.uses == 0) continue;
    const auto make = [&] {
      BlockSink own(spare_, {stamp.size, atlas.layout.channels, true}, spare_, stamps_);
      stamp.draw(own);
      settleEdges(spare_);
      vertices_ += own.vertices();
      return filterStamp(spare_, atlas);
    };
    requested.emplace_back(&stamp, stamps_.request(stamp, atlas.layout.channels, make));
  }
  for (const auto& [stamp, filtered] : requested)
    addStampUses(atlas, *stamp, filtered.get(), cells_);
}

}  // namespace supertile
