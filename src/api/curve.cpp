#include <fmt/format.h>
#include <supertile/curve.hpp>

#include "api/positions.hpp"
#include "base/text.hpp"
#include "curve/curve_map.hpp"
#include "curve/exact_place.hpp"
#include "curve/numbering.hpp"
#include "curve/queries/locator.hpp"
#include "curve/queries/tile_search.hpp"
#include "math/decimal_places.hpp"
#include "math/fraction.hpp"

namespace supertile {
namespace {

void requireWithin(const char* what, long value, long least, long most) {
  if (value >= least && value <= most) return;
  throw InputError(fmt::format("{} is {}. Give from {} to {}.", what, value, least, most));
}

void requireLevel(int level) { requireWithin("the level", level, 0, kDeepestNumberedLevel); }

void requirePlaces(int places) { requireWithin("the number of places", places, 1, kMostPlaces); }

}  // namespace

struct Curve::Tables {
  explicit Tables(const Curve& curve)
      : model(curve.substitution_.rule()),
        seed(model.rule().seedIndex(curve.seed_)),
        kind(curve.intervals_ == Intervals::OfTheRule ? CantorKind::Rule : CantorKind::Theorem) {}

  /// Made when it is first needed: a rule whose intervals are no fractions still has points.
  const CantorSet& cantor() {
    if (!cantorSet)
      cantorSet = std::make_unique<CantorSet>(model.rule(), model.geometry(), seed, kind);
    return *cantorSet;
  }

  Locator& locatorAt(int level) {
    if (!locator || locatorLevel != level) locator = std::make_unique<Locator>(model, seed, level);
    locatorLevel = level;
    return *locator;
  }

  PlacedTile tileAt(const TileCursor& cursor) {
    if (corners.empty()) corners = cornersInFileOrder(model.rule());
    const std::size_t tile = tileOf(cursor.tile().kind);
    return {model.rule().tiles[tile].name, positionOf(cursor.centroid()),
            positionsOf(transformed(corners[tile], cursor.tile().place))};
  }

  Model model;
  std::size_t seed;
  CantorKind kind;
  std::unique_ptr<CantorSet> cantorSet;
  std::unique_ptr<Locator> locator;
  int locatorLevel = 0;
  std::vector<Polygon> corners;
};

Curve::Curve(Substitution substitution, std::string_view seed, Intervals intervals)
    : substitution_(std::move(substitution)),
      seed_(seed.empty() ? substitution_.defaultSeed() : seed),
      intervals_(intervals),
      tables_(std::make_unique<Tables>(*this)) {}

Curve& Curve::operator=(const Curve& other) {
  if (this == &other) return *this;
  tables_ = std::make_unique<Tables>(other);
  substitution_ = other.substitution_;
  seed_ = other.seed_;
  intervals_ = other.intervals_;
  return *this;
}

Curve::~Curve() = default;

std::string Curve::tileCount(int level) const {
  requireLevel(level);
  return supertile::tileCount(tables_->model.geometry(), tables_->seed, level).get_str();
}

std::vector<Position> Curve::points(int level) const {
  constexpr long kMostPoints = 20'000'000;  // 320 MB.
  requireLevel(level);
  const Geometry& geometry = tables_->model.geometry();
  const int deepest = deepestLevelWithin(geometry, tables_->seed, kMostPoints);
  if (level > deepest) {
    throw InputError(fmt::format(
        "level {} has over {} points. Stay at level {} or below, or ask for the tiles in a box.",
        level, kMostPoints, deepest));
  }
  std::vector<Position> points;
  points.reserve(supertile::tileCount(geometry, tables_->seed, level).get_ui());
  forEachBatchOfCentroids(geometry, tables_->seed, level,
                          [&](const Transform& place, const Polygon& own) {
                            for (const Vec p : own) points.push_back(positionOf(place(p)));
                          });
  return points;
}

void Curve::forEachTile(int level, const std::function<bool(const PlacedTile&)>& visit) const {
  requireLevel(level);
  TileCursor cursor(tables_->model.geometry(), tables_->seed, level);
  while (!cursor.done() && visit(tables_->tileAt(cursor))) cursor.advance();
}

void Curve::findTiles(int level, const TileQuery& query,
                      const std::function<bool(const FoundTile&)>& visit) const {
  requireLevel(level);
  TileFilter filter;
  filter.neighbours = query.neighbours;
  if (query.box) {
    const auto& [a, b] = *query.box;
    filter.box = {{{parseCoordinate(a.x), parseCoordinate(a.y)},
                   {parseCoordinate(b.x), parseCoordinate(b.y)}}};
  }
  for (TileSearch search(tables_->model, tables_->seed, level, filter); search.next();) {
    FoundTile found{mpz_class(search.index() + 1).get_str(), tables_->tileAt(search.cursor()), {}};
    for (mpz_class& index : search.neighbours()) found.neighbours.push_back((++index).get_str());
    if (!visit(found)) return;
  }
}

ExactPosition Curve::point(int level, std::string_view index, int places) const {
  requireLevel(level);
  requirePlaces(places);
  const Model& model = tables_->model;
  mpz_class number;
  const bool counts = number.set_str(std::string(index), 10) == 0 && number > 0;
  const TileCursor cursor(model.geometry(), tables_->seed, level,
                          counts ? mpz_class(number - 1) : 0);
  if (!counts || cursor.done()) {
    throw InputError(fmt::format("level {} has no tile {}. Give an index from 1 to its tileCount.",
                                 level, inQuotes(index)));
  }
  const TileScales scales(model.rule(), model.geometry(), tables_->seed, level, false);
  const DecimalPlaces text = scales.writerOf(places);
  const ExactTiles tiles(model.rule(), scales.bitsFor(text));
  ExactPlace place(tiles, tables_->seed, level);
  place.follow(cursor);
  const Point<Real> centroid = place(*tiles.centroid(cursor.tile().kind));
  return {text(centroid.x), text(centroid.y)};
}

Position Curve::at(double t) const {
  if (!(t >= 0 && t <= 1)) throw InputError(fmt::format("t is {}. Give from 0 to 1.", t));
  // Beyond a double's 53, also for the smallest tiles that a rule may have.
  constexpr Bits kBits = 170;
  return positionOf(
      toDouble(curveAt(tables_->model, tables_->cantor(), tables_->seed, mpq_class(t), kBits)));
}

ExactPosition Curve::at(std::string_view t, int places) const {
  requirePlaces(places);
  const auto [x, y] =
      curveInDecimals(tables_->model, tables_->cantor(), tables_->seed, parseParameter(t), places);
  return {x, y};
}

std::optional<TileAddress> Curve::locate(int level, const ExactPosition& point) const {
  requireLevel(level);
  const std::optional<Locator::Found> found = tables_->locatorAt(level).find(point.x, point.y);
  if (!found) return std::nullopt;
  const Interval interval = tables_->cantor().intervalOf(found->path);
  return TileAddress{found->index.get_str(), tables_->model.rule().tiles[tileOf(found->kind)].name,
                     interval.from.get_str(), interval.to.get_str()};
}

std::vector<std::string> Curve::indicesAt(int level, std::span<const Position> points) const {
  requireLevel(level);
  Locator& locator = tables_->locatorAt(level);
  std::vector<std::string> indices;
  indices.reserve(points.size());
  for (const auto [x, y] : points) {
    if (!std::isfinite(x) || !std::isfinite(y))
      throw InputError(fmt::format("({}, {}) is not a point. Give finite coordinates.", x, y));
    const std::optional<Locator::Found> found = locator.find({x, y});
    indices.push_back(found ? found->index.get_str() : "");
  }
  return indices;
}

}  // namespace supertile
