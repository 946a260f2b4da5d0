#include "paint/edges/fill/near_edges.hpp"

#include "math/segment.hpp"

namespace supertile {
namespace {

/// Whether some of `other` is less than `reach` from the line of `own`.
bool nearsLineOf(const Segment& own, const Segment& other, double reach) {
  const Vec step = own.to - own.from;
  const double from = cross(step, other.from - own.from);
  const double to = cross(step, other.to - own.from);
  return std::max(std::min(from, to), -std::max(from, to)) <= reach * length(step);
}

/// Goes down two indices together, and opens only nodes that come near each other.
class PairSearch {
 public:
  PairSearch(TreeIndex first, TreeIndex second, const Transform& place, double reach)
      : first_(first), second_(second), place_(place), scale_(scaleOf(place)), reach_(reach) {}

  std::vector<NearEdges> found() && {
    search(0, 0);
    closeGroup();
    return std::move(groups_);
  }

 private:
  /// So many pairs are worth a disc.
  static constexpr std::size_t kPairsInGroup = 12;

  void search(std::size_t first, std::size_t second) {
    const EdgeIndex::Node& a = first_.index->node(first);
    const EdgeIndex::Node& b = second_.index->node(second);
    const Vec apart = a.disc().centre - place_(b.disc().centre);
    const double most = a.radius + b.radius * scale_ + reach_;
    if (dot(apart, apart) > most * most) return;
    if (a.isLeaf() && b.isLeaf()) return tryLeaves(a, b);
    if (b.isLeaf() || (!a.isLeaf() && a.radius > b.radius * scale_)) {
      search(first + 1, second);
      search(a.link, second);
    } else {
      search(first, second + 1);
      search(first, b.link);
    }
  }

  void tryLeaves(const EdgeIndex::Node& a, const EdgeIndex::Node& b) {
    for (const std::uint32_t j : second_.index->edgesOf(b)) {
      const Segment other{place_(second_.tree->point(j)), place_(second_.tree->point(j + 1))};
      const Box near = other.bounds().grown(reach_);
      for (const std::uint32_t i : first_.index->edgesOf(a)) {
        const Segment own{first_.tree->point(i), first_.tree->point(i + 1)};
        if (!near.meets(own.bounds()) || !nearsLineOf(own, other, reach_) ||
            !nearsLineOf(other, own, reach_))
          continue;
        open_.pairs.emplace_back(i, j);
        ends_.insert(ends_.end(), {own.from, own.to});
      }
    }
    if (open_.pairs.size() >= kPairsInGroup) closeGroup();
  }

  void closeGroup() {
    if (open_.pairs.empty()) return;
    open_.disc = discRound(std::exchange(ends_, {}));
    groups_.push_back(std::exchange(open_, {}));
  }

  TreeIndex first_;
  TreeIndex second_;
  Transform place_;
  double scale_;
  double reach_;
  std::vector<NearEdges> groups_;
  NearEdges open_;
  Polygon ends_;  ///< Of its edges from the first index.
};

}  // namespace

NearEdgeCache::Answer NearEdgeCache::between(TreeIndex first, TreeIndex second,
                                             const Transform& place, double reach) {
  // About 4 MB. Then all are found anew.
  constexpr std::size_t kMostPairs = 250'000;
  // What an answer with no pairs takes, in pairs.
  constexpr std::size_t kLeastSize = 12;
  // The place is rounded to this share of the reach. An answer follows from its key alone, so it
  // does not matter which frame first asked.
  constexpr double kRounding = 0x1p-10;
  // Of the tile. A shorter reach would leave hardly fewer pairs.
  constexpr double kLeastReach = 0x1p-14;
  const double size = first.index->node(0).radius;
  const auto halfOctaves =
      static_cast<int>(std::ceil(2 * std::log2(std::max(1.01 * reach, kLeastReach * size))));
  const double wanted = std::exp2(halfOctaves / 2.0);
  // A turn moves the second's furthest point most.
  const BoundingDisc whole = second.index->node(0).disc();
  const double shiftStep = wanted * kRounding;
  const double axisStep = shiftStep / (length(whole.centre) + whole.radius);
  const std::array steps{std::llrint(place.axis.x / axisStep), std::llrint(place.axis.y / axisStep),
                         std::llrint(place.shift.x / shiftStep),
                         std::llrint(place.shift.y / shiftStep)};
  const Key key{first.index, second.index, steps, place.mirrored, halfOctaves};
  {
    const std::shared_lock lock(mutex_);
    if (const auto found = answers_.find(key); found != answers_.end()) return found->second;
  }
  const auto pointAt = [&](std::size_t index) {
    return Vec{static_cast<double>(steps[index]), static_cast<double>(steps[index + 1])};
  };
  const Transform rounded{pointAt(0) * axisStep, pointAt(2) * shiftStep, place.mirrored};
  auto answer = std::make_shared<const std::vector<NearEdges>>(
      PairSearch(first, second, rounded, wanted).found());
  const std::scoped_lock lock(mutex_);
  if (size_ > kMostPairs) clear();
  size_ += kLeastSize;
  for (const NearEdges& group : *answer) size_ += group.pairs.size();
  return answers_.emplace(key, std::move(answer)).first->second;
}

void NearEdgeCache::clear() {
  answers_.clear();
  size_ = 0;
}

}  // namespace supertile
