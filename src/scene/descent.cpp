#include "scene/descent.hpp"

#include <map>

namespace supertile {
namespace {

/// Doubles take over once tiles are at most 2^6 focus radii across.
constexpr double kHandOverLog2 = 6;
/// Bits beyond those that the depth uses up: for pixels, subpixels and accumulated rounding.
constexpr Bits kSpareBits = 112;

double radiusInSeed(const Model& model, const Root& root, const Focus& focus) {
  return static_cast<double>(focus.log2Radius) - root.expansions * model.log2Expansion();
}

Bits bitsFor(const Model& model, double log2Radius) {
  return kSpareBits +
         static_cast<Bits>(std::max(0.0, std::log2(model.largestDiameter()) - log2Radius));
}

}  // namespace

Point<Real> Focus::center(Bits bits) const {
  return {mpfr::ldexp(Real(column.get_mpz_t(), bits), log2Radius - 2),
          mpfr::ldexp(Real(row.get_mpz_t(), bits), log2Radius - 2)};
}

Descent::Descent(const Model& model, Root root, Focus focus)
    : model_(model),
      root_(std::move(root)),
      focus_(std::move(focus)),
      exact_(model.exact(bitsFor(model, radiusInSeed(model, root_, focus_)))),
      ends_(exact_) {
  Point<Real> eye = focus_.center(exact_.expansion.get_prec());
  if (!root_.anchor.empty()) {
    eye = eye * mpfr::pow(exact_.expansion, -static_cast<long>(root_.expansions)) +
          follow(exact_, root_.seed, root_.anchor).place.fixedPoint();
  }
  const Box bounds = model.seedBounds(root_.seed);
  const bool invisible = log2Radius(0) > std::log2(length(bounds.size())) + 60;
  if (invisible ||
      !bounds.grown(2 * std::exp2(log2Radius(0)) + model.largestDiameter()).holds(toDouble(eye)))
    return;

  const double toGo = std::log2(model.largestDiameter()) - kHandOverLog2 - log2Radius(0);
  lastGeneration_ = static_cast<int>(std::ceil(std::max(0.0, toGo) / model.log2Expansion()));
  nodes_.push_back({0, -1, eye, {}, {}});
  descend();
}

double Descent::log2Radius(int generation) const {
  return radiusInSeed(model_, root_, focus_) + std::max(generation, 0) * model_.log2Expansion();
}

void Descent::descend() {
  // Each generation uses up some bits, so the maps into children are rounded shorter as it goes.
  std::map<const Placed<Real>*, Similarity<Real>> inverses;
  std::map<const Placed<Real>*, Similarity<Real>> shortened;
  Bits bits = exact_.expansion.get_prec();
  const auto shorten = [&](Point<Real> p) {
    p.x.set_prec(bits);
    p.y.set_prec(bits);
    return p;
  };
  const auto enter = [&](const Placed<Real>& child, const Point<Real>& eye) {
    auto map = shortened.find(&child);
    if (map == shortened.end()) {
      const auto [full, isNew] = inverses.try_emplace(&child);
      if (isNew) full->second = child.place.inverse();
      map =
          shortened
              .emplace(&child, Similarity<Real>{shorten(full->second.axis),
                                                shorten(full->second.shift), child.place.mirrored})
              .first;
    }
    return eye.x.get_prec() > bits ? map->second(shorten(eye)) : map->second(eye);
  };

  for (std::size_t at = 0; at < nodes_.size() && nodes_[at].generation < lastGeneration_; ++at) {
    const int generation = nodes_[at].generation + 1;
    if (const Bits needed = bitsFor(model_, log2Radius(generation - 1)); needed + 128 < bits) {
      bits = needed;
      shortened.clear();
    }
    const double radius = std::exp2(log2Radius(generation));
    const Vec eye = toDouble(nodes_[at].eye);
    const std::vector<Placed<double>>& children = childrenOf(model_.geometry(), nodes_[at]);
    nodes_[at].children.assign(children.size(), kCulled);
    for (std::size_t i = 0; i < children.size(); ++i) {
      const Placed<double>& child = children[i];
      // The margin lets doubles make this test, and keeps culled tiles well away from the eye.
      const double reach = 2 * radius + model_.diameter(child.kind) / 1024;
      if (!nearConvex(model_.hull(child.kind), child.place.inverse()(eye), reach)) continue;
      Transform turn = nodes_[at].turn * child.place;
      turn = {turn.axis / scaleOf(turn), {}, turn.mirrored};
      nodes_[at].children[i] = nodes_.size();
      nodes_.push_back({child.kind,
                        generation,
                        enter(childrenOf(exact_, nodes_[at])[i], nodes_[at].eye),
                        turn,
                        {}});
    }
  }
}

}  // namespace supertile
