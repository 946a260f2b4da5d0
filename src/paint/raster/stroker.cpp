#include "paint/raster/stroker.hpp"

#include <numbers>

namespace supertile {
namespace {

/// How far, in cells, a corner may stand outside the circle that it replaces.
constexpr double kTolerance = 0.08;
/// Shorter segments have no reliable direction.
constexpr double kShortest = 1e-3;
constexpr std::size_t kLongestPiece = 512;

}  // namespace

Stroker::Stroker(EdgeBatcher& batcher, double width) : Stroker(batcher, width, kTolerance) {}

Stroker::Stroker(EdgeBatcher& batcher, double width, double tolerance)
    : batcher_(batcher),
      radius_(width / 2),
      arcStep_(std::min(std::numbers::pi / 2.01, 2 * std::acos(radius_ / (radius_ + tolerance)))),
      oneCorner_(std::cos(arcStep_)),
      twoCorners_(std::cos(2 * arcStep_)) {}

void Stroker::arc(Polygon& side, Vec normal, double angle) const {
  const int corners = 1 + static_cast<int>(std::abs(angle) / arcStep_);
  const double half = angle / corners / 2;
  const Transform turn{{std::cos(half), std::sin(half)}};
  Vec spoke = turn(normal) * (radius_ / turn.axis.x);
  for (int corner = 0; corner < corners; ++corner) {
    side.push_back(at_ + spoke);
    spoke = turn(turn(spoke));
  }
}

void Stroker::join(Vec direction, double length) {
  const double cosine = dot(direction_, direction);
  const double sine = cross(direction_, direction);
  const bool turnsLeft = sine > 0;
  Polygon& outer = turnsLeft ? right_ : left_;
  Polygon& inner = turnsLeft ? left_ : right_;
  const double outwards = turnsLeft ? -radius_ : radius_;
  const Vec before = perpendicular(direction_) * outwards;
  const Vec after = perpendicular(direction) * outwards;
  const double halfTangent = std::abs(sine) / std::max(1 + cosine, 1e-12);
  const Vec mitre = before + direction_ * (radius_ * halfTangent);

  // The two inner sides are cut where they meet, so that no area is counted twice. If a segment is
  // too short for that, they overlap, and the nonzero rule absorbs it.
  if (cosine > -0.999 && 2 * radius_ * halfTangent <= std::min(length_, length)) {
    inner.push_back(at_ - mitre);
  } else {
    inner.push_back(at_ - before);
    inner.push_back(at_);
    inner.push_back(at_ - after);
  }
  if (cosine >= oneCorner_) {
    outer.push_back(at_ + mitre);
  } else if (cosine >= twoCorners_) {
    const double reach = radius_ * halfTangent / (1 + std::sqrt(1 + halfTangent * halfTangent));
    outer.push_back(at_ + before + direction_ * reach);
    outer.push_back(at_ + after - direction * reach);
  } else {
    const double angle = std::atan2(std::abs(sine), cosine);
    arc(outer, before / radius_, turnsLeft ? angle : -angle);
  }
}

void Stroker::add(Vec p, const Weights& weights) {
  if (points_ == 0) {
    at_ = p;
    direction_ = {1, 0};
    weights_ = weights;
    points_ = 1;
    return;
  }
  const double distance = length(p - at_);
  if (distance < kShortest) return;
  const Vec direction = (p - at_) * (1 / distance);
  if (points_ == 1) {
    arc(right_, perpendicular(direction), std::numbers::pi);
  } else {
    join(direction, distance);
  }
  if (!sameWeights(weights, weights_) || right_.size() > kLongestPiece) {
    addCrossing((at_ + p) * 0.5, direction);
    closePiece();
    addCrossing((at_ + p) * 0.5, direction);
    weights_ = weights;
  }
  at_ = p;
  direction_ = direction;
  length_ = distance;
  points_ = 2;
}

void Stroker::addCrossing(Vec middle, Vec direction) {
  const Vec side = perpendicular(direction) * radius_;
  right_.push_back(middle - side);
  left_.push_back(middle + side);
}

Polygon Stroker::middleOf(const Polygon& points) const {
  Stroker own = *this;
  own.right_.clear();
  own.left_.clear();
  for (std::size_t i = 1; i < points.size(); ++i) {
    const double distance = length(points[i] - points[i - 1]);
    // Twice the least, so that rounding cannot make `add` drop a step that is taken here.
    if (points.size() < 4 || distance < 2 * kShortest) return {};
    const Vec direction = (points[i] - points[i - 1]) * (1 / distance);
    own.at_ = points[i - 1];
    if (i > 1) own.join(direction, distance);
    if (i == 1 || i + 1 == points.size())
      own.addCrossing((points[i - 1] + points[i]) * 0.5, direction);
    own.direction_ = direction;
    own.length_ = distance;
  }
  own.right_.insert(own.right_.end(), own.left_.rbegin(), own.left_.rend());
  return std::move(own.right_);
}

void Stroker::skipMiddle(Vec first, Vec lastButOne, Vec last) {
  addCrossing((first + at_) * 0.5, direction_);
  closePiece();
  length_ = length(last - lastButOne);
  direction_ = (last - lastButOne) * (1 / length_);
  at_ = last;
  addCrossing((lastButOne + last) * 0.5, direction_);
}

void Stroker::lift() {
  if (points_ == 0) return;
  if (points_ == 1) arc(right_, perpendicular(direction_), std::numbers::pi);
  arc(right_, -perpendicular(direction_), std::numbers::pi);
  closePiece();
  points_ = 0;
}

void Stroker::abandon() {
  if (points_ > 1) lift();
  points_ = 0;
}

void Stroker::closePiece() {
  batcher_.setWeights(weights_);
  batcher_.moveTo(right_.front());
  for (auto p = right_.begin() + 1; p != right_.end(); ++p) batcher_.lineTo(*p);
  for (auto p = left_.rbegin(); p != left_.rend(); ++p) batcher_.lineTo(*p);
  batcher_.lineTo(right_.front());
  right_.clear();
  left_.clear();
}

}  // namespace supertile
