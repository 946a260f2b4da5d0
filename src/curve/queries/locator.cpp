#include "curve/queries/locator.hpp"

#include "math/fraction.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

/// A share of a tile's size. With an error this large, most points would be too close to call.
constexpr double kLargestError = 0.05;

}  // namespace

Locator::Locator(const Model& model, std::size_t seed, int level)
    : model_(model), seed_(seed), level_(level), counts_(model.geometry()) {
  const Geometry& geometry = model.geometry();
  double largest = 0;
  const auto piecesOf = [&](const std::vector<Placed<double>>& tiles) {
    std::vector<Piece> pieces;
    for (const Placed<double>& tile : tiles) {
      pieces.push_back({tile.kind, tile.place.inverse(), tile.drift});
      const BoundingDisc& disc = model.disc(tile.kind, 0);
      largest = std::max(largest, length(tile.place.shift) + length(disc.centre) + disc.radius);
      reach_ = std::max(reach_, 2 * disc.radius);
    }
    return pieces;
  };
  ofSeed_ = piecesOf(geometry.seeds[seed]);
  for (const std::vector<Placed<double>>& children : geometry.children)
    children_.push_back(piecesOf(children));
  constexpr double kRoundings = 8;
  error_ = kRoundings * std::numeric_limits<double>::epsilon() * (largest + model.stray()) +
           std::exp2(log2Tolerance(model.rule(), geometry, 128));
  if (error_ * std::pow(geometry.expansion, level) > kLargestError * reach_) return;
  for (int depth = 0; depth <= level; ++depth) driftWeights_.push_back(geometry.driftWeight(depth));
  if (model.hasFractals()) boundaries_.emplace(geometry, false);
  path_.resize(driftWeights_.size());
}

Locator::Verdict Locator::amongPieces(const std::vector<Piece>& pieces, Vec point, double error,
                                      int level) {
  const int depth = level_ - level;
  const double inner = (error + error_) * (level == 0 ? 1 : model_.geometry().expansion);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    const Vec local =
        piece.inwards(point - piece.drift * driftWeights_[static_cast<std::size_t>(depth)]);
    const BoundingDisc& disc = model_.disc(piece.kind, depth);
    const double reach = disc.radius + inner;
    if (dot(local - disc.centre, local - disc.centre) > reach * reach ||
        !nearConvex(model_.hull(piece.kind, depth), local, inner))
      continue;
    path_[static_cast<std::size_t>(level)] = static_cast<int>(i) + 1;
    const Verdict verdict = depth == 0
                                ? inTile(piece.kind, local, inner)
                                : amongPieces(children_[piece.kind], local, inner, level + 1);
    if (verdict != Verdict::Outside) return verdict;
  }
  return Verdict::Outside;
}

Locator::Verdict Locator::inTile(DirectedTile kind, Vec point, double error) {
  const Shape<double>& shape = model_.geometry().leaf(kind);
  if (shape.fractal) return inFractalTile(tileOf(kind), point, error);
  if (distanceToBoundary(shape.outline, point) <= error) return Verdict::TooClose;
  return windingNumber(shape.outline, point) != 0 ? Verdict::Inside : Verdict::Outside;
}

/// Follows the tile's descendants near the point. The point is outside once no hull holds it. It is
/// inside once one does, and none of those on the tile's boundary is as near as all of that one.
Locator::Verdict Locator::inFractalTile(std::size_t tile, Vec point, double error) {
  struct Near {
    std::size_t tile;
    BoundaryStates::State state;
    Vec point;
  };
  if (!boundaries_ || !BoundaryStates::covers(model_.geometry(), tile)) return Verdict::TooClose;
  const auto [whole, isNew] = wholeTiles_.try_emplace(tile);
  if (isNew) whole->second = boundaries_->whole(tile);
  std::vector<Near> near{{tile, whole->second, point}};
  std::vector<Near> below;
  while ((error = (error + error_) * model_.geometry().expansion) < kLargestError * reach_) {
    bool held = false;
    bool bordered = false;
    for (const Near& parent : near) {
      const std::vector<Piece>& children = children_[directedTile(parent.tile)];
      for (std::size_t i = 0; i < children.size(); ++i) {
        const Vec local = children[i].inwards(parent.point);
        const BoundingDisc& disc = model_.disc(children[i].kind, kLimitDepth);
        const double away = length(local - disc.centre) - disc.radius - error;
        if (away > reach_ + error) continue;
        const bool holds = away <= 0 && nearConvex(model_.hull(children[i].kind), local, error);
        const BoundaryStates::State state = parent.state == BoundaryStates::kInside
                                                ? parent.state
                                                : boundaries_->next(parent.state, i);
        held = held || holds;
        bordered = bordered || state != BoundaryStates::kInside;
        if (holds || state != BoundaryStates::kInside)
          below.push_back({tileOf(children[i].kind), state, local});
      }
    }
    if (!held) return Verdict::Outside;
    if (!bordered) return Verdict::Inside;
    near.swap(below);
    below.clear();
  }
  return Verdict::TooClose;
}

template <class Exactly>
std::optional<Locator::Found> Locator::findNear(Vec point, Exactly exactly) {
  const bool usable = !driftWeights_.empty() && std::isfinite(dot(point, point));
  const Verdict verdict = usable ? amongPieces(ofSeed_, point, error_, 0) : Verdict::TooClose;
  if (verdict == Verdict::Outside) return std::nullopt;
  if (verdict == Verdict::TooClose) {
    std::optional<Address> address = exactly();
    if (!address) return std::nullopt;
    return Found{std::move(address->path), std::move(address->index), address->around.kind};
  }
  Found found{path_, 1};
  const std::vector<Placed<double>>* pieces = &model_.geometry().seeds[seed_];
  int depth = level_;
  for (const int position : path_) {
    const auto piece = static_cast<std::size_t>(position - 1);
    if (piece > 0) found.index += (*counts_.startsOf(*pieces, depth))[piece];
    found.kind = (*pieces)[piece].kind;
    pieces = &model_.geometry().children[found.kind];
    --depth;
  }
  return found;
}

std::optional<Locator::Found> Locator::find(Vec point) {
  return findNear(point, [&] {
    const Bits bits = bitsToLocate(model_, level_);
    return locate(model_, seed_, level_, {Real(point.x, bits), Real(point.y, bits)});
  });
}

std::optional<Locator::Found> Locator::find(std::string_view x, std::string_view y) {
  const Point<mpq_class> point{parseCoordinate(x), parseCoordinate(y)};
  // GMP's conversion is undefined for what a double cannot hold.
  const auto rough = [](const mpq_class& value) {
    constexpr std::size_t kMostBits = 500;
    const bool fits = mpz_sizeinbase(value.get_num_mpz_t(), 2) <
                      mpz_sizeinbase(value.get_den_mpz_t(), 2) + kMostBits;
    return fits ? value.get_d() : std::numeric_limits<double>::infinity();
  };
  return findNear({rough(point.x), rough(point.y)}, [&] {
    const Bits bits = bitsToLocate(model_, level_) + 4 * (std::ssize(x) + 1 + std::ssize(y));
    return locate(model_, seed_, level_, {toReal(point.x, bits), toReal(point.y, bits)});
  });
}

}  // namespace supertile
