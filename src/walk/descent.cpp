#include "walk/descent.hpp"

#include "curve/anchors.hpp"

namespace supertile {
namespace {

/// Doubles take over once tiles are at most 2^6 focus radii across.
constexpr double kHandOverLog2 = 6;
/// Bits beyond those that the depth uses up: for pixels, subpixels and accumulated rounding.
constexpr Bits kSpareBits = 112;

/// What the exact eyes along one line of descent may take. Those in between are worked out again.
constexpr double kEyeBytes = 4 << 20;

double radiusInSeed(const Model& model, const Root& root, const Focus& focus) {
  return static_cast<double>(focus.log2Radius) - root.expansions * model.log2Expansion();
}

Bits bitsFor(const Model& model, double log2Radius) {
  return kSpareBits +
         static_cast<Bits>(std::max(0.0, std::log2(model.largestDiameter()) - log2Radius));
}

Placed<Real> anchorCopy(const ExactTiles& tiles, const Root& root) {
  Placed<Real> copy = *tiles.seedTile(root.seed, 0);
  for (const int position : root.anchor)
    copy = nested(copy, *tiles.child(copy.kind, static_cast<std::size_t>(position - 1)),
                  tiles.decay());
  return copy;
}

/// From the anchor's fixed point to the plane set's origin, in the root's coordinates.
Point<Real> originDrift(const ExactTiles& tiles, const Root& root, Placed<Real> copy) {
  copy.drift =
      driftOfOrigin(copy, Real(mpfr::pow(tiles.decay(), static_cast<long>(root.anchor.size()))));
  return tiles.driftOf(copy, root.depth, tiles.bits()).value_or(Point<Real>{});
}

}  // namespace

Similarity<Real> planeToSeed(const Model& model, const ExactTiles& tiles, const Root& root) {
  // The walk in doubles throws if there is no such path.
  const bool turned = turnOfAnchor(model.geometry(), root.seed, root.anchor) != 0;
  const Placed<Real> copy = anchorCopy(tiles, root);
  Point<Real> axis{mpfr::pow(tiles.expansion(), -static_cast<long>(root.expansions)), Real(0)};
  if (turned) {
    const long periods = root.expansions / std::ssize(root.anchor);
    const Real angle = mpfr::atan2(copy.place.axis.y, copy.place.axis.x) * periods;
    axis = Point<Real>{mpfr::cos(angle), mpfr::sin(angle)} * axis.x;
  }
  return {axis, copy.place.fixedPoint() + originDrift(tiles, root, copy)};
}

Point<Real> Focus::center(Bits bits) const {
  return {mpfr::ldexp(Real(column.get_mpz_t(), bits), log2Radius - 2),
          mpfr::ldexp(Real(row.get_mpz_t(), bits), log2Radius - 2)};
}

Descent::Descent(const Model& model, Root root, Focus focus)
    : model_(model),
      root_(std::move(root)),
      focus_(std::move(focus)),
      tiles_(model.exactTiles(bitsFor(model, radiusInSeed(model, root_, focus_)))),
      ends_(tiles_) {
  Similarity<Real> toSeed;
  if (!root_.anchor.empty()) toSeed = planeToSeed(model, tiles_, root_);
  const Point<Real> eye = toSeed(focus_.center(tiles_.bits()));
  const Box bounds = model.seedBounds(root_.seed, root_.depth);
  const bool invisible = log2Radius(0) > std::log2(length(bounds.size())) + 60;
  if (invisible ||
      !bounds.grown(2 * std::exp2(log2Radius(0)) + model.largestDiameter()).holds(toDouble(eye)))
    return;

  const double toGo = std::log2(model.largestDiameter()) - kHandOverLog2 - log2Radius(0);
  lastGeneration_ = static_cast<int>(std::ceil(std::max(0.0, toGo) / model.log2Expansion()));
  const double eyeBytes = 200 + static_cast<double>(tiles_.bits()) / 4;
  keptEvery_ = 1 + static_cast<int>(std::min(lastGeneration_ * eyeBytes / kEyeBytes,
                                             std::sqrt(1.0 * lastGeneration_)));
  const Vec turn = toDouble(toSeed.axis / mpfr::hypot(toSeed.axis.x, toSeed.axis.y));
  steps_.push_back({toDouble(eye), {turn.x, 0 - turn.y}});
  if (model.geometry().decay && !root_.anchor.empty())
    steps_[0].drift = -toDouble(originDrift(tiles_, root_, anchorCopy(tiles_, root_)));
  eyes_.emplace(0, eye);
}

double Descent::log2Radius(int generation) const {
  return radiusInSeed(model_, root_, focus_) + std::max(generation, 0) * model_.log2Expansion();
}

Point<Real> Descent::enter(const Step& parent, std::size_t position, Point<Real> eye) const {
  // Each generation uses up some bits, so the maps into children are rounded shorter as it goes.
  while (std::ssize(bits_) <= parent.generation + 1) {
    const Bits before = bits_.empty() ? tiles_.bits() : bits_.back();
    const Bits needed = bitsFor(model_, log2Radius(static_cast<int>(bits_.size()) - 1));
    bits_.push_back(needed + 128 < before ? needed : before);
  }
  const Bits bits = bits_[static_cast<std::size_t>(parent.generation) + 1];
  const auto shorten = [&](Point<Real>& p) {
    p.x.set_prec(bits);
    p.y.set_prec(bits);
  };
  const Placed<double>* child = &childrenOf(parent)[position];
  const auto map = shortened_.at({child, bits}, 4, bits, [&] {
    Similarity<Real> inverse = *inverses_.at(
        child, 4, tiles_.bits(), [&] { return exactChild(parent, position)->place.inverse(); });
    shorten(inverse.axis);
    shorten(inverse.shift);
    return inverse;
  });
  if (model_.geometry().decay) {
    if (const auto drift =
            tiles_.driftOf(*exactChild(parent, position), depthOfChildren(parent), bits))
      eye = eye - *drift;
  }
  if (eye.x.get_prec() > bits) shorten(eye);
  return (*map)(eye);
}

Point<Real> Descent::exactEye(std::size_t at) const {
  const auto known = [&](std::size_t step) -> const Point<Real>* {
    for (const auto* eyes : {&eyes_, &recentEyes_}) {
      if (const auto found = eyes->find(step); found != eyes->end()) return &found->second;
    }
    return nullptr;
  };
  std::vector<std::size_t> missing;
  for (; known(at) == nullptr; at = steps_[at].parent) missing.push_back(at);
  Point<Real> eye = *known(at);
  for (auto step = missing.rbegin(); step != missing.rend(); ++step) {
    eye = enter(steps_[steps_[*step].parent], steps_[*step].position, eye);
    remember(*step, eye);
  }
  return eye;
}

void Descent::remember(std::size_t at, const Point<Real>& eye) const {
  // Room for the stretch between two kept generations, with a few tiles side by side.
  const auto most = 4 * static_cast<std::size_t>(keptEvery_) + 64;
  if (recentEyes_.size() > most) recentEyes_.clear();
  (steps_[at].generation % keptEvery_ == 0 ? eyes_ : recentEyes_).emplace(at, eye);
}

void Descent::open(std::size_t at) const {
  Step& step = steps_[at];
  step.firstChild = static_cast<std::uint32_t>(steps_.size());
  const Point<Real> eye = exactEye(at);
  const double radius = std::exp2(log2Radius(step.generation + 1));
  const std::vector<Placed<double>>& children = childrenOf(step);
  const int depth = depthOfChildren(step);
  const double weight = model_.geometry().driftWeight(depth);
  for (std::uint32_t i = 0; i < children.size(); ++i) {
    const Placed<double> child = children[i].drifted(weight);
    const Transform back = child.place.inverse();
    // The margin lets doubles make this test, and keeps culled tiles well away from the eye.
    const double reach = 2 * radius + model_.diameter(child.kind) / 1024;
    if (!nearConvex(model_.hull(child.kind, depth), back(step.eye), reach)) continue;
    const Transform turn = step.turn() * child.place;
    const Point<Real> inside = enter(step, i, eye);
    steps_.push_back({toDouble(inside), turn.axis / scaleOf(turn),
                      static_cast<std::uint32_t>(child.kind), step.generation + 1,
                      static_cast<std::uint32_t>(at), 0, i, turn.mirrored,
                      back.turn(step.drift + children[i].drift * weight)});
    remember(steps_.size() - 1, inside);
  }
}

const std::deque<Descent::Step>& Descent::stepsTo(int depth) const {
  while (opened_ < steps_.size() && steps_[opened_].generation < std::min(depth, lastGeneration_))
    open(opened_++);
  return steps_;
}

std::size_t Descent::childOf(std::size_t at, std::size_t position) const {
  if (at >= opened_) return kCulled;
  const auto childrenOf = [&](std::size_t step) {
    return steps_.begin() + static_cast<std::ptrdiff_t>(steps_[step].firstChild);
  };
  const auto first = childrenOf(at);
  const auto last = at + 1 < opened_ ? childrenOf(at + 1) : steps_.end();
  const auto found = std::partition_point(
      first, last, [&](const Step& child) { return child.position < position; });
  return found != last && found->position == position
             ? static_cast<std::size_t>(found - steps_.begin())
             : kCulled;
}

}  // namespace supertile
