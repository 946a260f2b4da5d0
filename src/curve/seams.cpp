#include "curve/seams.hpp"

#include "substitution/validation.hpp"

namespace supertile {
namespace {

constexpr int kLongestSeam = 64;

Seam seamAt(const TilePath& parent, std::size_t after) {
  Seam seam{parent, parent};
  seam.before.push_back(static_cast<int>(after));
  seam.after.push_back(static_cast<int>(after) + 1);
  return seam;
}

}  // namespace

Seams::Seams(const Rule& rule, const ExactGeometry& exact)
    : exact_(exact),
      geometry_(toDouble(exact)),
      ends_(exact),
      log2Tolerance_(log2Tolerance(rule, geometry_, exact.expansion.get_prec())) {}

bool Seams::same(const Point<Real>& a, const Point<Real>& b) const {
  return log2Of(dot(a - b, a - b)) / 2 <= log2Tolerance_;
}

bool Seams::closed(std::size_t seed) const {
  return same(ends_.start(exact_.seeds[seed].front()), ends_.end(exact_.seeds[seed].back()));
}

std::vector<Seams::Group> Seams::groupsOf(std::size_t seed) const {
  std::vector<Group> groups{{&exact_.seeds[seed], {}, {}}};
  std::vector<bool> seen(exact_.shapes.size());
  for (std::size_t at = 0; at < groups.size(); ++at) {
    const Group group = groups[at];
    for (std::size_t i = 0; i < group.tiles->size(); ++i) {
      const Placed<Real>& tile = (*group.tiles)[i];
      if (seen[tileOf(tile.kind)]) continue;
      seen[tileOf(tile.kind)] = true;
      groups.push_back({&exact_.children[tile.kind], seamAt(group.path, i).after,
                        group.toSeed * toDouble(tile.place)});
    }
  }
  return groups;
}

std::size_t Seams::firstJumpAmong(const std::vector<Placed<Real>>& tiles) const {
  const auto [entry, isNew] = jumps_.try_emplace(&tiles, 0);
  for (std::size_t i = 1; isNew && entry->second == 0 && i < tiles.size(); ++i) {
    if (!same(ends_.end(tiles[i - 1]), ends_.start(tiles[i]))) entry->second = i;
  }
  return entry->second;
}

std::optional<Jump> Seams::firstJump(std::size_t seed) const {
  for (const Group& group : groupsOf(seed)) {
    const std::size_t i = firstJumpAmong(*group.tiles);
    if (i == 0) continue;
    return Jump{seamAt(group.path, i), group.toSeed(toDouble(ends_.end((*group.tiles)[i - 1]))),
                group.toSeed(toDouble(ends_.start((*group.tiles)[i])))};
  }
  return std::nullopt;
}

EdgeSharing Seams::followSeam(const Placed<Real>& before, const Placed<Real>& after,
                              Seam seam) const {
  // The pair at the next level is the last child of one and the first of the other. Once a pair has
  // the kinds and the relative position of an earlier one, the rest repeats.
  Kind first = before.kind;
  Placed<Real> second{after.kind, before.place.inverse() * after.place};
  std::vector<std::pair<Kind, Placed<double>>> earlier;
  for (int step = 0; step < kLongestSeam; ++step) {
    const Polygon& outline = geometry_.shape(first).outline;
    const double size = length(boundsOf(outline).size());
    const double tolerance =
        std::max(1e-10 * size, std::exp2(log2Tolerance_) * std::pow(geometry_.expansion, step));
    if (tolerance > size / 200) break;
    const Transform place = toDouble(second.place);
    const bool repeats = std::any_of(earlier.begin(), earlier.end(), [&](const auto& pair) {
      const Transform& old = pair.second.place;
      return pair.first == first && pair.second.kind == second.kind &&
             old.mirrored == place.mirrored &&
             length(old.shift - place.shift) + size * length(old.axis - place.axis) <= tolerance;
    });
    if (repeats) return {};
    if (sharedLength(outline, transformed(geometry_.shape(second.kind).outline, place),
                     tolerance) <= 8 * tolerance)
      return {seam, {}};
    earlier.push_back({first, {second.kind, place}});

    const Placed<Real>& last = exact_.children[first].back();
    const Placed<Real>& next = exact_.children[second.kind].front();
    seam.before.push_back(static_cast<int>(exact_.children[first].size()));
    seam.after.push_back(1);
    second = {next.kind, last.place.inverse() * second.place * next.place};
    first = last.kind;
  }
  return {{}, seam.level() - 1};
}

EdgeSharing Seams::edgeSharing(std::size_t seed) const {
  EdgeSharing all;
  for (const Group& group : groupsOf(seed)) {
    for (std::size_t i = 1; i < group.tiles->size(); ++i) {
      const EdgeSharing one =
          followSeam((*group.tiles)[i - 1], (*group.tiles)[i], seamAt(group.path, i));
      if (one.failure && (!all.failure || one.failure->level() < all.failure->level()))
        all.failure = one.failure;
      if (one.testedToLevel && (!all.testedToLevel || one.testedToLevel < all.testedToLevel))
        all.testedToLevel = one.testedToLevel;
    }
  }
  if (all.failure) all.testedToLevel.reset();
  return all;
}

}  // namespace supertile
