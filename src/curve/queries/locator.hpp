#pragma once

#include "curve/numbering.hpp"
#include "curve/queries/tile_counts.hpp"
#include "substitution/fractal/boundary_states.hpp"

namespace supertile {

/// Finds the tiles of one level that hold many points. Doubles decide for a point that is clearly
/// inside one tile or outside all, and `locate` for any other.
class Locator {
 public:
  struct Found {
    TilePath path;    ///< As TileCursor's.
    mpz_class index;  ///< From 1.
    DirectedTile kind = 0;
  };

  /// The model must outlive it.
  Locator(const Model& model, std::size_t seed, int level);

  /// The first tile that holds the point, which must be finite. Absent if the seed does not.
  std::optional<Found> find(Vec point);
  /// The same for coordinates as `parseCoordinate` reads them. Throws InputError.
  std::optional<Found> find(std::string_view x, std::string_view y);

 private:
  enum class Verdict : std::uint8_t { Inside, Outside, TooClose };
  /// A piece, with the map into its own coordinates.
  struct Piece {
    DirectedTile kind = 0;
    Transform inwards;
    Vec drift;
  };

  /// `error` bounds that of the point. On Inside, `path_` leads to the tile.
  Verdict amongPieces(const std::vector<Piece>& pieces, Vec point, double error, int level);
  Verdict inTile(DirectedTile kind, Vec point, double error);
  Verdict inFractalTile(std::size_t tile, Vec point, double error);
  /// `exactly` is asked if doubles cannot tell.
  template <class Exactly>
  std::optional<Found> findNear(Vec point, Exactly exactly);

  const Model& model_;
  std::size_t seed_;
  int level_;
  double error_ = 0;  ///< What a point gets from its own rounding, or from one step down.
  double reach_ = 0;  ///< The diameter of the largest disc round a tile.
  std::vector<Piece> ofSeed_;
  std::vector<std::vector<Piece>> children_;
  std::vector<double> driftWeights_;  ///< By depth. Empty if doubles are of no use at this level.
  std::optional<BoundaryStates> boundaries_;
  std::map<std::size_t, BoundaryStates::State> wholeTiles_;
  TileCounts counts_;
  TilePath path_;
};

}  // namespace supertile
