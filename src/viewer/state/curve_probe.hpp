#pragma once

#include <optional>
#include <string>

#include "curve/curve_map.hpp"
#include "math/region.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// F(t) for the scene's t, with enough digits for its span. Throws InputError.
Point<Decimal> curvePoint(const Model& model, const CantorSet& cantor, const Scene& scene);

struct ProbedTile {
  Region outlines;   ///< Relative to the pointer, in heights of the view.
  std::string text;  ///< Its label, index, path and interval.
};

/// The tile of `level` under the pointer, which is an offset as in Camera. Absent outside the seed,
/// and at levels too deep to follow the pointer.
std::optional<ProbedTile> probeTile(const Model& model, const CantorSet& cantor, const Scene& scene,
                                    int level, Vec pointer);

}  // namespace supertile
