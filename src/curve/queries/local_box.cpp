#include "curve/queries/local_box.hpp"

#include "substitution/validation.hpp"

namespace supertile {
namespace {

using RoughSide = LocalBox::Side;
using RoughSides = std::vector<RoughSide>;

/// Shares of a tile's size. A polygon that comes this near the box touches it, for all that doubles
/// can tell, and a fractal edge is followed down to pieces this small.
constexpr double kTouching = 1e-13;
constexpr double kFinestPiece = 1e-12;

RoughSides seenBy(RoughSides sides, const Transform& place) {
  const double scale = scaleOf(place);
  const Transform back = place.inverse();
  for (RoughSide& side : sides)
    side = {back.turn(side.normal) * scale, (side.limit - dot(side.normal, place.shift)) / scale};
  return sides;
}

/// The part of `p` in a direction along one of the axes.
Real along(Vec axis, const Point<Real>& p) {
  const Real& part = axis.x != 0 ? p.x : p.y;
  return axis.x + axis.y > 0 ? part : -part;
}

double beyond(const RoughSide& side, Vec p) { return dot(side.normal, p) - side.limit; }

bool holds(const RoughSides& sides, Vec p) {
  return std::ranges::all_of(sides, [&](const RoughSide& side) { return beyond(side, p) <= 0; });
}

RoughSides widened(RoughSides sides, double by) {
  for (RoughSide& side : sides) side.limit += by;
  return sides;
}

/// What is left of a convex polygon, or of a segment.
Polygon partWithin(const RoughSides& sides, Polygon convex) {
  for (const RoughSide& side : sides) {
    Polygon kept;
    forEachEdge(convex, [&](Vec a, Vec b) {
      const double from = beyond(side, a);
      const double to = beyond(side, b);
      if (from <= 0) kept.push_back(a);
      if ((from <= 0) != (to <= 0)) kept.push_back(a + (b - a) * (from / (from - to)));
    });
    convex = std::move(kept);
  }
  return convex;
}

/// `zoom` is how many times smaller than the tile this piece of it is.
bool meetsTile(const Model& model, const RoughSides& sides, DirectedTile kind, double zoom) {
  const Polygon common = partWithin(sides, model.hull(kind, 0));
  if (common.empty()) return false;
  // The corners of a fractal tile's hull are points of it too.
  const Shape<double>& shape = model.geometry().leaf(kind);
  if (std::ranges::any_of(shape.outline, [&](Vec p) { return holds(sides, p); })) return true;
  if (shape.fractal) {
    return zoom * kFinestPiece > 1 ||
           std::ranges::any_of(model.geometry().children[kind], [&](const Placed<double>& child) {
             return meetsTile(model, seenBy(sides, child.place), child.kind,
                              zoom * model.geometry().expansion);
           });
  }
  bool crosses = false;
  forEachEdge(shape.outline, [&](Vec a, Vec b) {
    crosses = crosses || !partWithin(sides, {a, b}).empty();
  });
  return crosses || windingNumber(shape.outline, common.front()) != 0;
}

/// How far a supertile's tiles may lie outside its hull, by rounding or by the rule's own misfit.
double slackOf(const Model& model, DirectedTile kind) {
  const double misfit =
      model.rule().misfitLog10 ? std::exp2(log2Tolerance(model.rule(), model.geometry(), 73)) : 0;
  return 1e-9 * model.diameter(kind) + misfit;
}

}  // namespace

LocalBox::LocalBox(const Point<Real>& a, const Point<Real>& b) {
  for (const Vec outwards : {Vec{1, 0}, Vec{-1, 0}, Vec{0, 1}, Vec{0, -1}})
    add({outwards, std::max(along(outwards, a), along(outwards, b))});
}

void LocalBox::add(ExactSide side) {
  // A side that far away need only stay finite.
  constexpr double kFar = 1e200;
  sides_.push_back({toDouble(turn_).inverse().turn(side.outwards),
                    std::clamp(side.limit.toDouble(), -kFar, kFar)});
  exact_.push_back(std::move(side));
}

bool LocalBox::reaches(const Model& model, const Placed<double>& piece, int depth) const {
  if (holdsAll()) return true;
  const RoughSides sides = seenBy(sides_, model.geometry().drifted(piece, depth).place);
  if (depth > 0)
    return !partWithin(widened(sides, slackOf(model, piece.kind)), model.hull(piece.kind, depth))
                .empty();
  return meetsTile(model, widened(sides, kTouching * model.diameter(piece.kind)), piece.kind, 1);
}

LocalBox LocalBox::within(const Model& model, DirectedTile kind, Similarity<Real> place, Real zoom,
                          int depth, Bits bits) const {
  const RoughSides rough = seenBy(sides_, toDouble(place));
  Similarity<Real> turn = turn_;
  for (Real* number : {&place.axis.x, &place.axis.y, &place.shift.x, &place.shift.y, &turn.axis.x,
                       &turn.axis.y, &zoom})
    number->set_prec(bits);
  LocalBox inner;
  inner.turn_ = {turn.turn(place.axis) * zoom, {}, turn.mirrored != place.mirrored};
  const Point<Real> shift = turn.turn(place.shift);
  const double slack = slackOf(model, kind);
  for (std::size_t i = 0; i < rough.size(); ++i) {
    if (std::ranges::all_of(model.hull(kind, depth),
                            [&](Vec p) { return beyond(rough[i], p) < -slack; }))
      continue;
    Real limit = exact_[i].limit - along(exact_[i].outwards, shift);
    limit.set_prec(bits);
    inner.add({exact_[i].outwards, limit * zoom});
  }
  return inner;
}

}  // namespace supertile
