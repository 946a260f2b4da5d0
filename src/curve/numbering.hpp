#pragma once

#include <array>

#include "curve/curve_map.hpp"

namespace supertile {

/// Indices and coordinates have about as many digits as the level, and one takes its square in
/// time.
constexpr int kDeepestNumberedLevel = 20'000;
constexpr int kMostPlaces = 10'000;

/// F(t), correctly rounded to that many decimal places.
std::array<std::string, 2> curveInDecimals(const Model& model, const CantorSet& cantor,
                                           std::size_t seed, const mpq_class& t, int places);

/// A decimal as long as those of `points`, or a fraction of two. Throws InputError.
mpq_class parseCoordinate(std::string_view text);

/// By tile, its outline in the direction in which the rule file lists it.
std::vector<Polygon> cornersInFileOrder(const Rule& rule);

}  // namespace supertile
