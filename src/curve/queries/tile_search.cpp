#include "curve/queries/tile_search.hpp"

#include "curve/curve_map.hpp"
#include "math/fraction.hpp"

namespace supertile {

TileSearch::TileSearch(const Model& model, std::size_t seed, int level, TileFilter filter)
    : model_(model),
      seed_(seed),
      level_(level),
      filter_(std::move(filter)),
      counts_(model.geometry()),
      path_(static_cast<std::size_t>(level) + 1),
      cursor_(model.geometry(), seed, level) {
  if (filter_.neighbours) pairs_.emplace(model, seed, level);
  Node whole;
  if (filter_.box) {
    const Bits bits = exact_.emplace(model.exactTiles(bitsToLocate(model, level))).bits();
    const auto corner = [&](const Point<mpq_class>& p) {
      return Point<Real>{toReal(p.x, bits), toReal(p.y, bits)};
    };
    whole.box = {corner(filter_.box->front()), corner(filter_.box->back())};
  }
  if (seekPiece(whole)) open_.push_back(std::move(whole));
}

const std::vector<Placed<double>>& TileSearch::piecesOf(const Node& node) const {
  return node.level < 0 ? model_.geometry().seeds[seed_] : model_.geometry().children[node.kind];
}

bool TileSearch::seekPiece(Node& node) {
  const std::vector<Placed<double>>& pieces = piecesOf(node);
  const int depth = level_ - node.level - 1;
  for (; node.nextPiece < pieces.size(); ++node.nextPiece) {
    if (!node.box.reaches(model_, pieces[node.nextPiece], depth)) continue;
    if (node.first >= filter_.first && !filter_.end) return true;
    const TileCounts::Starts starts = counts_.startsOf(pieces, depth);
    if (filter_.end && node.first + (*starts)[node.nextPiece] >= *filter_.end) return false;
    if (node.first + (*starts)[node.nextPiece + 1] > filter_.first) return true;
  }
  return false;
}

TileSearch::Node TileSearch::enterPiece(const Node& node) {
  const std::size_t piece = node.nextPiece;
  const int depth = level_ - node.level - 1;
  Node child{node.level + 1, piecesOf(node)[piece].kind, node.first};
  if (piece > 0) child.first += (*counts_.startsOf(piecesOf(node), depth))[piece];
  if (exact_ && depth > 0 && !node.box.holdsAll()) {
    // Each level has used up some of the box's bits.
    const Bits bits = exact_->bits() - static_cast<Bits>(child.level * model_.log2Expansion());
    const ExactTiles::Tile tile =
        node.level < 0 ? exact_->seedTile(seed_, piece) : exact_->child(node.kind, piece);
    Similarity<Real> place = tile->place;
    if (const auto drift = exact_->driftOf(*tile, depth, bits)) place.shift = place.shift + *drift;
    child.box = node.box.within(model_, child.kind, std::move(place),
                                node.level < 0 ? Real(1) : exact_->expansion(), depth, bits);
  }
  findNeighbours(node, child);
  return child;
}

void TileSearch::findNeighbours(const Node& parent, Node& child) {
  if (!pairs_) return;
  const std::size_t piece = parent.nextPiece;
  const int depth = level_ - child.level;
  const mpz_class back = parent.first - child.first;
  const auto add = [&](const TilePairs::Contacts& contacts,
                       const std::vector<Placed<double>>& pieces, const mpz_class& offset) {
    if (contacts.empty()) return;
    const TileCounts::Starts starts = counts_.startsOf(pieces, depth);
    for (const auto& [other, pair] : contacts)
      child.neighbours.push_back({pair, back + offset + (*starts)[other]});
  };
  add(parent.level < 0 ? pairs_->inSeed(piece, depth) : pairs_->inParent(parent.kind, piece, depth),
      piecesOf(parent), 0);
  for (const auto& [pair, offset] : parent.neighbours)
    add(pairs_->across(pair, piece, depth), model_.geometry().children[pairs_->secondOf(pair)],
        offset);
}

bool TileSearch::next() {
  while (!open_.empty()) {
    Node& parent = open_.back();
    Node child = enterPiece(parent);
    const auto step = static_cast<std::size_t>(child.level);
    path_[step] = parent.nextPiece++;
    unchanged_ = std::min(unchanged_, step);
    // At a deep level the numbers are long, so a supertile goes as soon as it has no more to give.
    if (!seekPiece(parent)) open_.pop_back();
    if (child.level == level_) {
      tile_ = std::move(child);
      cursor_.moveTo(path_, std::exchange(unchanged_, path_.size()));
      return true;
    }
    if (seekPiece(child)) open_.push_back(std::move(child));
  }
  return false;
}

std::vector<mpz_class> TileSearch::neighbours() const {
  std::vector<mpz_class> indices;
  indices.reserve(tile_.neighbours.size());
  for (const Neighbour& neighbour : tile_.neighbours)
    indices.emplace_back(tile_.first + neighbour.offset);
  std::sort(indices.begin(), indices.end());
  return indices;
}

}  // namespace supertile
