#pragma once

namespace supertile {

/// What decides how a seed is best drawn.
struct SeedTraits {
  bool crossing = false;  ///< As `windsManyWays`.
  /// About how many different supertiles one view holds, counting quarter turns as the same.
  double variety = 1;
  bool lacy = false;  ///< As `hasLacyTiles`.
};

}  // namespace supertile
