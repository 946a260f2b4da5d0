#include "curve/relabel/label_picker.hpp"

#include <map>
#include <random>
#include <set>

namespace supertile {

class LabelPicker::Attempt {
 public:
  Attempt(const LabelPicker& picker, const Seed& seed, std::size_t attempt)
      : picker_(picker),
        seed_(seed.orbit),
        levelsToSeed_(seed.levelsToIt),
        recurring_(!seed.levelsToIt.empty()),
        random_(static_cast<std::uint32_t>(attempt)),
        chosen_(picker.orbits_.size()) {}

  [[nodiscard]] std::size_t work() const { return work_; }

  std::optional<Labelling> run() {
    if (!build() || (recurring_ && !recurs(paths_))) return std::nullopt;
    std::vector<std::size_t> order = reached(paths_);
    for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[random_() % i]);
    for (const std::size_t orbit : order) {
      if (orbit != seed_ && paths_.contains(orbit)) tryWithout(orbit);
    }
    return labelling();
  }

 private:
  struct Visit {
    std::size_t piece = 0;
    std::size_t entry = 0;
    std::size_t exit = 0;
    std::size_t orbit = 0;
  };
  using Paths = std::map<std::size_t, std::vector<Visit>>;

  /// The most labels that an attempt takes on before it starts to drop them.
  static constexpr std::size_t kMostLabels = 150;
  static constexpr int kAny = 1000;
  // In steps of one search for a path.
  static constexpr std::size_t kBriefSearch = 4000;
  static constexpr std::size_t kLongSearch = 300'000;

  bool build() {
    std::vector<std::size_t> queue{seed_};
    chosen_[seed_] = true;
    // The fewest levels in which a label that has been chosen leads back to the seed.
    int nearest = recurring_ ? levelsToSeed_[seed_] : 0;
    for (std::size_t at = 0; at < queue.size(); ++at) {
      // Some attempts take on new labels freely at first, or all would end alike.
      const int fewest = random_() % 8 == 0 ? 2 : 0;
      goal_ = nearest - 1;
      bool found = nearest > 0 && levelsToSeed_[queue[at]] == nearest &&
                   (findPath(queue[at], 2, kBriefSearch, true) ||
                    findPath(queue[at], kAny, kLongSearch / 10, true));
      if (found) --nearest;
      for (int fresh = fewest; !found && fresh < 4; ++fresh)
        found = findPath(queue[at], fresh, kBriefSearch, false);
      if (!found && !findPath(queue[at], kAny, kLongSearch, false)) return false;
      for (const Visit& visit : path_) {
        if (std::ranges::count(queue, visit.orbit) == 0) queue.push_back(visit.orbit);
      }
      paths_[queue[at]] = path_;
      if (queue.size() > kMostLabels) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<std::size_t> reached(const Paths& paths) const {
    std::vector<std::size_t> orbits{seed_};
    for (std::size_t at = 0; at < orbits.size(); ++at) {
      for (const Visit& visit : paths.at(orbits[at])) {
        if (std::ranges::count(orbits, visit.orbit) == 0) orbits.push_back(visit.orbit);
      }
    }
    return orbits;
  }

  [[nodiscard]] bool recurs(const Paths& paths) const {
    return std::ranges::any_of(reached(paths), [&](std::size_t orbit) {
      return std::ranges::count(paths.at(orbit), seed_, &Visit::orbit) > 0;
    });
  }

  /// Finds other paths for the labels that use one, and drops those that have none.
  void tryWithout(std::size_t dropped) {
    Paths paths = paths_;
    paths.erase(dropped);
    chosen_[dropped] = false;
    for (bool changed = true; changed && paths.contains(seed_);) {
      changed = false;
      for (auto at = paths.begin(); at != paths.end();) {
        const bool whole = std::ranges::all_of(
            at->second, [&](const Visit& visit) { return chosen_[visit.orbit]; });
        if (whole || findPath(at->first, 0, kBriefSearch, false)) {
          if (!whole) at->second = path_;
          ++at;
          continue;
        }
        chosen_[at->first] = false;
        at = paths.erase(at);
        changed = true;
      }
    }
    for (const auto& entry : paths_) chosen_[entry.first] = false;
    if (paths.contains(seed_) && (!recurring_ || recurs(paths))) paths_ = std::move(paths);
    for (const auto& entry : paths_) chosen_[entry.first] = true;
  }

  /// Leaves it in `path_`, with its labels chosen. At most `fresh` of them were not before.
  bool findPath(std::size_t orbit, int fresh, std::size_t mostSteps, bool toSeed) {
    const Orbit& label = picker_.orbits_[orbit];
    doors_ = &picker_.doors_[label.group];
    ends_ = &doors_->entries[label.exit];
    lastPieces_ = 0;
    for (const Site& site : *ends_) lastPieces_ |= PieceSet{1} << site.piece;
    lastStep_ = work_ + mostSteps;
    path_.clear();
    dead_.clear();
    return goOn(doors_->entries[label.entry], doors_->all(), fresh, toSeed);
  }

  bool goOn(const std::vector<Site>& sites, PieceSet left, int fresh, bool toSeed) {
    const std::size_t first = random_();
    for (std::size_t i = 0; i < sites.size(); ++i) {
      const Site& site = sites[(first + i) % sites.size()];
      if ((left >> site.piece & 1U) != 0 && cross(site, left, fresh, toSeed)) return true;
    }
    return false;
  }

  bool cross(Site site, PieceSet left, int fresh, bool toSeed) {
    const PieceSet rest = left & ~(PieceSet{1} << site.piece);
    if (++work_ > lastStep_ || (rest != 0 && (rest & lastPieces_) == 0) ||
        !doors_->connected(left, site.piece))
      return false;
    // With few new labels allowed, which were taken before matters too. Some paths are then missed.
    if (!dead_.emplace(left, site.piece, site.door, std::min(fresh, 4), toSeed).second)
      return false;
    const std::size_t shape = doors_->shapes[site.piece];
    const std::vector<std::size_t>& exits = picker_.living_.usable[shape][site.door];
    const std::size_t first = random_();
    work_ += exits.size() / 8;
    for (const bool known : {true, false}) {
      for (std::size_t i = 0; i < exits.size() && (known || fresh > 0); ++i) {
        const std::size_t exit = exits[(first + i) % exits.size()];
        const std::size_t orbit = picker_.orbitOf(shape, site.door, exit);
        if (chosen_[orbit] != known) continue;
        const bool stillToSeed =
            toSeed && (goal_ == 0 ? orbit != seed_ : levelsToSeed_[orbit] != goal_);
        chosen_[orbit] = true;
        path_.push_back({site.piece, site.door, exit, orbit});
        if (rest == 0
                ? !stillToSeed && std::ranges::count(*ends_, Site{site.piece, exit}) > 0
                : goOn(doors_->links[site.piece][exit], rest, fresh - (known ? 0 : 1), stillToSeed))
          return true;
        path_.pop_back();
        chosen_[orbit] = known;
      }
    }
    return false;
  }

  /// How the label that stands for a visit's orbit has to lie.
  Labelling::Step stepOf(const Visit& visit, std::size_t label) {
    const Orbit& orbit = picker_.orbits_[visit.orbit];
    const std::vector<std::vector<std::size_t>>& symmetries =
        picker_.doors_[orbit.group].symmetries;
    std::vector<Labelling::Step> steps;
    for (const bool reversed : {false, true}) {
      for (std::size_t i = 0; i < symmetries.size(); ++i) {
        if (symmetries[i][reversed ? orbit.exit : orbit.entry] == visit.entry &&
            symmetries[i][reversed ? orbit.entry : orbit.exit] == visit.exit)
          steps.push_back({visit.piece, i, label, reversed});
      }
    }
    return steps.at(plain_ ? 0 : random_() % steps.size());
  }

  Labelling labelling() {
    const std::vector<std::size_t> orbits = reached(paths_);
    const Orbit& seed = picker_.orbits_[seed_];
    const std::vector<std::size_t>& points = picker_.doors_[seed.group].points;
    Labelling result{{}, points[seed.entry] == points[seed.exit]};
    plain_ = random_() % 3 == 0;
    for (const std::size_t orbit : orbits) {
      result.labels.push_back({picker_.orbits_[orbit].group, {}});
      for (const Visit& visit : paths_.at(orbit)) {
        result.labels.back().steps.push_back(stepOf(
            visit,
            static_cast<std::size_t>(std::ranges::find(orbits, visit.orbit) - orbits.begin())));
      }
    }
    return result;
  }

  const LabelPicker& picker_;
  std::size_t seed_;
  const std::vector<int>& levelsToSeed_;
  bool recurring_;
  std::mt19937 random_;
  std::vector<bool> chosen_;  ///< By orbit.
  Paths paths_;
  std::size_t work_ = 0;
  bool plain_ = false;  ///< Whether labels that could lie in several ways all take the first.

  // Of the search for one path.
  const Doors* doors_ = nullptr;
  const std::vector<Site>* ends_ = nullptr;
  int goal_ = 0;  ///< A path that must lead towards the seed has a label so many levels above it.
  PieceSet lastPieces_ = 0;
  std::size_t lastStep_ = 0;
  std::vector<Visit> path_;
  std::set<std::tuple<PieceSet, std::size_t, std::size_t, int, bool>> dead_;
};

LabelPicker::LabelPicker(const std::vector<Doors>& doors, const LivingLabels& living)
    : doors_(doors), living_(living) {
  constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();
  for (std::size_t group = 0; group < doors.size(); ++group) {
    const std::size_t count = doors[group].size();
    std::vector<std::size_t>& numbers = numbers_.emplace_back(count * count, kNone);
    for (std::size_t at = 0; at < numbers.size(); ++at) {
      const std::size_t entry = at / count;
      const std::size_t exit = at % count;
      if (!living.solvable[group][entry][exit]) continue;
      bool stands = false;
      for (const std::vector<std::size_t>& image : doors[group].symmetries) {
        if (image[entry] == kNoDoor || image[exit] == kNoDoor ||
            numbers[image[entry] * count + image[exit]] != kNone)
          continue;
        numbers[image[entry] * count + image[exit]] = numbers[image[exit] * count + image[entry]] =
            orbits_.size();
        stands = true;
      }
      if (stands) orbits_.push_back({group, entry, exit});
    }
  }
}

std::vector<std::size_t> LabelPicker::orbitsOf(std::size_t group, bool closed) const {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < orbits_.size(); ++i) {
    const Orbit& orbit = orbits_[i];
    if (orbit.group == group &&
        (!closed || doors_[group].points[orbit.entry] == doors_[group].points[orbit.exit]))
      found.push_back(i);
  }
  return found;
}

std::optional<Labelling> LabelPicker::pick(const Seed& seed, std::size_t attempt,
                                           std::size_t& work) const {
  Attempt one(*this, seed, attempt);
  std::optional<Labelling> labelling = one.run();
  work += one.work();
  return labelling;
}

}  // namespace supertile
