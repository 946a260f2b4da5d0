#pragma once

#include <functional>

#include "paint/rule_caches.hpp"

namespace supertile {

/// Whether the parts that lie `levels` below a supertile are best drawn from one buffer.
bool suitsTileBuffer(const RuleCaches& caches, const EdgeBatcher& batcher,
                     const Supertile& supertile, int levels);

/// The buffer of all that `add` draws for those parts. Their depth is given as 0. Null if they have
/// too many corners to be worth keeping.
SharedEdges tileBuffer(const Model& model, DirectedTile kind, int levels,
                       const std::function<void(EdgeBufferBuilder&, const Supertile&)>& add);

}  // namespace supertile
