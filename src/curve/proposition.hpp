#pragma once

#include <functional>

#include "curve/anchors.hpp"
#include "curve/seams.hpp"

namespace supertile {

/// The verdict on Proposition 4.1 for a tile: the first anchor with which it holds, if there is
/// one. Anchors are slow to find, so `anchors` is called only if the rest holds.
inline std::optional<TilePath> propositionAnchor(
    bool closed, const EdgeSharing& edges, const std::function<std::vector<Anchor>()>& anchors) {
  if (!closed || !edges.holds()) return std::nullopt;
  for (const Anchor& anchor : anchors()) {
    if (anchor.inner() && anchor.nested()) return anchor.path;
  }
  return std::nullopt;
}

}  // namespace supertile
