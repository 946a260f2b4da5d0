#include "curve/exact_ends.hpp"

#include <bit>

namespace supertile {

Point<Real> ExactEnds::first(Kind kind, int depth) {
  const auto levels = static_cast<unsigned>(depth);
  while (leaps_.size() < static_cast<std::size_t>(std::bit_width(levels))) {
    std::vector<Placed<Real>> row;
    for (Kind from = 0; from < geometry_.kinds(); ++from) {
      if (leaps_.empty()) {
        row.push_back(geometry_.children[from].front());
      } else {
        const Placed<Real>& half = leaps_.back()[from];
        const Placed<Real>& rest = leaps_.back()[half.kind];
        row.push_back({rest.kind, half.place * rest.place});
      }
    }
    leaps_.push_back(std::move(row));
  }
  std::vector<const Similarity<Real>*> chain;
  for (std::size_t bit = 0; bit < leaps_.size(); ++bit) {
    if (((levels >> bit) & 1U) == 0) continue;
    chain.push_back(&leaps_[bit][kind].place);
    kind = leaps_[bit][kind].kind;
  }
  Point<Real> point = geometry_.shape(kind).centroid;
  for (auto map = chain.rbegin(); map != chain.rend(); ++map) point = (**map)(point);
  return point;
}

}  // namespace supertile
