#include "curve/exact_ends.hpp"

namespace supertile {

const Placed<Real>& ExactEnds::leap(DirectedTile kind, unsigned bit) {
  if (const auto found = leaps_.find({kind, bit}); found != leaps_.end()) return found->second;
  if (bit == 0) return leaps_[{kind, bit}] = *tiles_.child(kind, 0);
  const Placed<Real>& half = leap(kind, bit - 1);
  const Placed<Real>& rest = leap(half.kind, bit - 1);
  return leaps_[{kind, bit}] = {rest.kind, half.place * rest.place};
}

Point<Real> ExactEnds::first(DirectedTile kind, int depth) {
  constexpr std::size_t kMostBits = std::size_t{8} * (32U << 20U);  // 32 MiB.
  if (leaps_.size() * 4 * static_cast<std::size_t>(tiles_.bits()) > kMostBits) leaps_.clear();
  const auto levels = static_cast<unsigned>(depth);
  std::vector<const Similarity<Real>*> chain;
  for (unsigned bit = 0; (levels >> bit) != 0; ++bit) {
    if (((levels >> bit) & 1U) == 0) continue;
    const Placed<Real>& reached = leap(kind, bit);
    chain.push_back(&reached.place);
    kind = reached.kind;
  }
  Point<Real> point = *tiles_.centroid(kind);
  for (auto map = chain.rbegin(); map != chain.rend(); ++map) point = (**map)(point);
  return point;
}

}  // namespace supertile
