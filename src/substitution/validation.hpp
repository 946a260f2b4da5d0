#pragma once

#include <optional>
#include <string>

#include "substitution/geometry.hpp"

namespace supertile {

/// Checks that children cover their parent, that a patch's tiles do not overlap, and that intervals
/// and anchors make sense. Returns the value for Rule::misfitLog10. Throws an InputError that names
/// the file, line, tile and cause.
std::optional<double> validate(const Rule& rule);

/// Whether a descendant of `tile` is a copy of it with the same orientation.
bool isCopyOf(std::size_t tile, const Placed<double>& descendant);

/// Throws InputError unless `path` leads from `tile` to such a copy.
void requireAnchor(const Rule& rule, const Geometry& geometry, std::size_t tile,
                   const TilePath& path);

/// For a rule in rounded decimals, a sentence that says at what depth its tiles stop fitting.
std::optional<std::string> roundingNotice(const Rule& rule);

}  // namespace supertile
