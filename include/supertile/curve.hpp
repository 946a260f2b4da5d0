#pragma once

#include <supertile/substitution.hpp>

#include <array>
#include <functional>
#include <optional>
#include <span>

namespace supertile {

/// A point in the seed's coordinates, y up.
struct Position {
  double x = 0;
  double y = 0;

  bool operator==(const Position&) const = default;
};

/// The same as decimals, correctly rounded to as many places as were asked for.
struct ExactPosition {
  std::string x;
  std::string y;
};

struct PlacedTile {
  std::string_view name;  ///< Of its prototile. It lasts as long as the rule.
  Position centroid;
  std::vector<Position> corners;
};

/// Where a tile is along the curve. Numbers that can have any length are text.
struct TileAddress {
  std::string index;  ///< From 1.
  std::string name;
  std::string from;  ///< Its interval of t, as fractions such as "2/9".
  std::string to;
};

/// Which tiles `Curve::findTiles` gives, and what it says of them.
struct TileQuery {
  /// Two opposite corners of a box that they must meet, if only in a point.
  std::optional<std::array<ExactPosition, 2>> box = std::nullopt;
  bool neighbours = false;
};

struct FoundTile {
  std::string index;  ///< From 1.
  PlacedTile tile;
  /// If they were asked for, the indices of the tiles that share an edge with it, rising. They may
  /// lie outside the box.
  std::vector<std::string> neighbours;
};

/// The space-filling curve of one seed, and its approximants. Every call throws InputError for an
/// argument out of range. Copies are independent, and each thread needs its own.
class Curve {
 public:
  /// Which Cantor set t is on.
  enum class Intervals { OfTheRule, OfTheTheorem };  // NOLINT(performance-enum-size)

  /// With no `seed`, the rule's default one.
  explicit Curve(Substitution substitution, std::string_view seed = {},
                 Intervals intervals = Intervals::OfTheRule);
  Curve(const Curve& other) : Curve(other.substitution_, other.seed_, other.intervals_) {}
  Curve& operator=(const Curve& other);
  ~Curve();

  [[nodiscard]] const Substitution& substitution() const { return substitution_; }
  [[nodiscard]] const std::string& seed() const { return seed_; }
  [[nodiscard]] Intervals intervals() const { return intervals_; }

  /// In decimal digits, since it soon passes any integer type.
  [[nodiscard]] std::string tileCount(int level) const;
  /// The approximant: the tiles' centroids in visiting order, 20 million at most.
  [[nodiscard]] std::vector<Position> points(int level) const;
  /// The same one tile at a time, in constant memory, until `visit` returns false.
  void forEachTile(int level, const std::function<bool(const PlacedTile&)>& visit) const;
  /// The same for the tiles of a query, at any level, in time that follows their number.
  void findTiles(int level, const TileQuery& query,
                 const std::function<bool(const FoundTile&)>& visit) const;
  /// The centroid of the tile with that index, from 1, without visiting those before it.
  [[nodiscard]] ExactPosition point(int level, std::string_view index, int places) const;

  /// F(t), for t from 0 to 1.
  [[nodiscard]] Position at(double t) const;
  /// The same for a decimal or a fraction such as "1/3", which is taken exactly.
  [[nodiscard]] ExactPosition at(std::string_view t, int places) const;
  /// The first tile of the level that holds the point. Absent if the seed does not. A coordinate
  /// may be a fraction too.
  [[nodiscard]] std::optional<TileAddress> locate(int level, const ExactPosition& point) const;
  /// The index of that tile for each of many points, or an empty text.
  [[nodiscard]] std::vector<std::string> indicesAt(int level,
                                                   std::span<const Position> points) const;

 private:
  struct Tables;

  Substitution substitution_;
  std::string seed_;
  Intervals intervals_;
  std::unique_ptr<Tables> tables_;
};

}  // namespace supertile
