#pragma once

namespace supertile {

/// What decides how a seed is best drawn.
struct SeedTraits {
  bool crossing = false;  ///< As `windsManyWays`.
  /// About how many different supertiles one view holds, counting quarter turns as the same.
  double variety = 1;
  bool lacy = false;  ///< As `hasLacyTiles`.
  /// As `variety`, where only the curve shows: congruent ones are the same.
  double curveVariety = 1;
};

}  // namespace supertile
