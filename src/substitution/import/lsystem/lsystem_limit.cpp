#include "substitution/import/lsystem/lsystem_limit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <supertile/error.hpp>

#include <deque>

#include "math/digraph.hpp"
#include "substitution/import/lsystem/linear_sequence.hpp"
#include "substitution/import/lsystem/signs.hpp"

namespace supertile {
namespace {

/// Drawings may take turns, with a period of up to so many levels.
constexpr std::size_t kLongestPeriod = 12;

/// By symbol, the factor by which its number of lines grows from level to level. 0 if it has none.
std::vector<double> growthOfLines(const Turtle& turtle) {
  const std::vector<Turtle::Symbol>& symbols = turtle.symbols();
  Digraph graph(symbols.size());
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    for (const std::size_t next : symbols[i].rule.value_or(Turtle::Word{i}))
      graph[i].push_back(static_cast<std::uint32_t>(next));
  }
  std::vector<bool> draws(symbols.size());
  std::vector<double> growth(symbols.size());
  for (const Component& component : componentsOf(graph)) {
    bool drawn = false;
    double most = 0;
    for (const std::uint32_t i : component.nodes) {
      drawn = drawn || symbols[i].draws;
      for (const std::uint32_t next : graph[i]) {
        drawn = drawn || draws[next];
        most = std::max(most, growth[next]);
      }
    }
    for (const std::uint32_t i : component.nodes) {
      draws[i] = drawn;
      growth[i] = drawn ? std::max(most, component.growth) : 0;
    }
  }
  return growth;
}

/// By symbol, whether anything is ever drawn after it with the heading and stride that it leaves.
std::vector<bool> followedSymbols(const Turtle& turtle) {
  const std::vector<Turtle::Symbol>& symbols = turtle.symbols();
  std::vector<bool> followed(symbols.size());
  const auto mark = [&](const Turtle::Word& word, bool atEnd) {
    std::vector<bool> later{atEnd};  // For each open bracket, read from the end.
    for (auto symbol = word.rbegin(); symbol != word.rend(); ++symbol) {
      const Turtle::Symbol& own = symbols[*symbol];
      if (own.letter == ']') later.push_back(false);
      if (own.letter == '[') later.pop_back();
      if (later.back()) followed[*symbol] = true;
      if (own.rule || own.move.at.x != 0 || own.letter == '[') later.back() = true;
    }
  };
  mark(turtle.axiom(), false);
  for (std::vector<bool> before; before != followed;) {
    before = followed;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      if (const auto& rule = symbols[i].rule) mark(*rule, followed[i]);
    }
  }
  return followed;
}

/// What a symbol does at one level is a turn and a chord. The turns come to repeat, and from then
/// on the chords of each round are a linear map of those of the round before.
class LimitFinder {
 public:
  explicit LimitFinder(Turtle& turtle)
      : turtle_(turtle), lines_(growthOfLines(turtle)), followed_(followedSymbols(turtle)) {
    fastest_ = std::ranges::max(lines_);
    if (fastest_ < 1 + 1e-9)
      throw InputError("it fills no area: it draws nothing, or its lines do not multiply.");
    for (const Turtle::Symbol& symbol : turtle_.symbols()) first_.push_back(symbol.move);
  }

  SetSystem run() {
    const auto [start, round] = cycleOfTurns();
    Moves moves = rewritten(first_, start);
    LinearSequence chords;
    while (!chords.add(chordsOf(moves))) moves = rewritten(std::move(moves), round);
    // Most drawings settle as a power of the level does. Where the steps between the letters grow
    // as fast as the letters, the error falls only as one over the level.
    for (const int doublings : {24, static_cast<int>(kRelationBits)}) {
      const LinearSequence::Term far = chords.farTerm(doublings);
      for (std::size_t i = 0; i < moves.size(); ++i) moves[i].at = {far[2 * i], far[2 * i + 1]};
      keepLevelsAfter(moves, start);
      const std::size_t period = periodWithin(-24);
      if (period == 0) break;
      if (const std::size_t exact = periodWithin(150.0 - kRelationBits))
        return systemOfPeriod(exact);
    }
    throw InputError(fmt::format(
        "as it grows, its drawing settles to no shape, and to no round of up to {} shapes.",
        kLongestPeriod));
  }

 private:
  using Moves = std::vector<Pose>;  ///< What each symbol does at one level.
  using Part = SetSystem::Part;

  [[nodiscard]] bool isTile(std::size_t symbol) const {
    return lines_[symbol] > fastest_ * (1 - 1e-9);
  }

  Moves rewritten(Moves moves, std::size_t levels = 1) {
    for (std::size_t level = 0; level < levels; ++level) {
      const Moves before = moves;
      for (std::size_t i = 0; i < moves.size(); ++i) {
        const std::optional<Turtle::Word>& rule = turtle_.symbols()[i].rule;
        if (!rule) continue;
        moves[i] = turtle_.follow(*rule, before);
        if (!followed_[i]) moves[i] = {moves[i].at};
        if (!(std::abs(log2Of(moves[i].stride)) < 100))
          throw InputError(
              "its stride shrinks or grows without end. Undo each @ exactly, as @Q3 undoes @IQ3, "
              "or put it in brackets.");
      }
    }
    return moves;
  }

  /// The first level from which the symbols' turns and strides repeat, and after how many levels.
  std::pair<std::size_t, std::size_t> cycleOfTurns() {
    constexpr std::size_t kMostLevels = 120;
    Moves moves = first_;
    for (Pose& move : moves) move.at = Pose().at;
    std::map<std::vector<long long>, std::size_t> levels;
    for (std::size_t level = 0; level <= kMostLevels; ++level) {
      std::vector<long long> turns;
      for (const Pose& move : moves)
        turns.insert(turns.end(),
                     {move.heading, move.flipped ? 1 : 0, std::llround(log2Of(move.stride) * 1e9)});
      const auto [known, isNew] = levels.try_emplace(std::move(turns), level);
      if (!isNew) return {known->second, level - known->second};
      moves = rewritten(std::move(moves));
    }
    throw InputError(fmt::format(
        "its drawing settles to no shape: after {} levels, its letters still leave the turtle with "
        "new headings or strides.",
        kMostLevels));
  }

  static LinearSequence::Term chordsOf(const Moves& moves) {
    LinearSequence::Term chords;
    for (const Pose& move : moves) chords.insert(chords.end(), {move.at.x, move.at.y});
    return chords;
  }

  /// Keeps two of the longest periods. They end on a multiple of 24 levels, so that the first of
  /// the drawings that take turns does not depend on when the turns began to repeat.
  void keepLevelsAfter(const Moves& moves, std::size_t level) {
    history_ = {moves};
    for (; history_.size() <= 2 * kLongestPeriod || level % 24 != 0; ++level)
      history_.push_front(rewritten(history_.front()));
    steps_.clear();
  }

  /// The longest step from the start to the end of a symbol, so many levels ago.
  [[nodiscard]] Point<Real> longestChord(std::size_t ago) const {
    Point<Real> longest = Pose().at;
    for (const Pose& move : history_[ago]) {
      // The first of those that are about equal, so that it is the same at each level.
      if (dot(move.at, move.at) > dot(longest, longest) * 1.01) longest = move.at;
    }
    if (longest.x == 0 && longest.y == 0)
      throw InputError("it fills no area: its turtle always comes back to where it was.");
    return longest;
  }

  [[nodiscard]] Real reach(std::size_t ago) const {
    const Point<Real> chord = longestChord(ago);
    return mpfr::hypot(chord.x, chord.y);
  }

  [[nodiscard]] bool vanishes(std::size_t symbol, std::size_t ago) const {
    const Point<Real>& chord = history_[ago][symbol].at;
    return mpfr::hypot(chord.x, chord.y) < reach(ago) * 1e-5;
  }

  /// By symbol, from its own coordinates to the turtle's. They have its chord along x, and `unit`
  /// as 1.
  [[nodiscard]] std::vector<Similarity<Real>> framesAt(std::size_t ago, const Real& unit) const {
    std::vector<Similarity<Real>> frames(lines_.size());
    for (std::size_t i = 0; i < frames.size(); ++i) {
      if (!isTile(i)) continue;
      const Point<Real> chord = vanishes(i, ago) ? longestChord(ago) : history_[ago][i].at;
      frames[i].axis = chord * (unit / mpfr::hypot(chord.x, chord.y));
    }
    return frames;
  }

  /// The tiles of a word, as it was so many levels ago. Their sets are still numbered by symbol.
  std::vector<Part> partsOf(const Turtle::Word& word, std::size_t ago,
                            const std::vector<Similarity<Real>>& frames,
                            const Similarity<Real>& toOwner) {
    std::vector<Pose> poses;
    turtle_.follow(word, history_[ago], &poses);
    std::vector<Part> parts;
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (isTile(word[i]))
        parts.push_back({word[i], toOwner * turtle_.mapOf(poses[i]) * frames[word[i]]});
    }
    return parts;
  }

  /// By symbol, its tiles of the level before. The units are those of the two levels.
  std::vector<std::vector<Part>> stepAt(std::size_t ago, const Real& unit, const Real& unitBefore) {
    const std::vector<Similarity<Real>> frames = framesAt(ago, unit);
    const std::vector<Similarity<Real>> framesBefore = framesAt(ago + 1, unitBefore);
    std::vector<std::vector<Part>> step(frames.size());
    for (std::size_t i = 0; i < step.size(); ++i) {
      if (const auto& rule = turtle_.symbols()[i].rule; rule && isTile(i))
        step[i] = partsOf(*rule, ago + 1, framesBefore, frames[i].inverse());
    }
    return step;
  }

  /// Whether no map differs by more than `log2Change` between two levels.
  bool agree(std::size_t ago, std::size_t longerAgo, double log2Change) {
    for (std::size_t level = steps_.size(); level <= longerAgo; ++level)
      steps_.push_back(stepAt(level, reach(level), reach(level + 1)));
    const auto same = [&](const Part& ours, const Part& theirs) {
      const Point<Real> turned = ours.map.axis - theirs.map.axis;
      const Point<Real> moved = ours.map.shift - theirs.map.shift;
      return ours.map.mirrored == theirs.map.mirrored &&
             log2Of(dot(turned, turned) + dot(moved, moved)) / 2 < log2Change;
    };
    return std::ranges::equal(steps_[ago], steps_[longerAgo], [&](const auto& a, const auto& b) {
      return std::ranges::equal(a, b, same);
    });
  }

  /// The least number of levels after which the maps repeat that closely, or else 0.
  std::size_t periodWithin(double log2Change) {
    for (std::size_t period = 1; period <= kLongestPeriod; ++period) {
      std::size_t phase = 0;
      while (phase < period && agree(phase, phase + period, log2Change)) ++phase;
      if (phase == period) return period;
    }
    return 0;
  }

  /// The axiom's tiles, turned so that the first lies along x.
  std::vector<Part> figureParts() {
    std::vector<Part> parts = partsOf(turtle_.axiom(), 0, framesAt(0, reach(0)), {});
    Similarity<Real> first = parts.at(0).map;
    first.mirrored = false;
    for (Part& part : parts) part.map = first.inverse() * part.map;
    return parts;
  }

  /// A symbol has a set for each level of the period.
  SetSystem systemOfPeriod(std::size_t period) {
    const Real growth = mpfr::pow(reach(0) / reach(period), Real(1, kTurtleBits) / period);
    std::vector<std::vector<std::vector<Part>>> steps;
    for (Real unit = reach(0); steps.size() < period; unit /= growth)
      steps.push_back(stepAt(steps.size(), unit, unit / growth));
    std::vector<std::pair<std::size_t, std::size_t>> reached;  // Symbols, and their phases.
    const auto numbered = [&](std::vector<Part> parts, std::size_t phase) {
      for (Part& part : parts) {
        const std::pair key(part.set, phase % period);
        part.set = static_cast<std::size_t>(std::ranges::find(reached, key) - reached.begin());
        if (part.set == reached.size()) reached.push_back(key);
        for (Point<Real>* p : {&part.map.axis, &part.map.shift}) {
          for (Real* number : {&p->x, &p->y}) number->setPrecision(kRelationBits);
        }
      }
      return parts;
    };
    SetSystem system;
    system.figure = {"axiom", numbered(figureParts(), 0)};
    if (system.figure.parts.size() == 1 && !system.figure.parts[0].map.mirrored) system.figure = {};
    while (system.sets.size() < reached.size()) {
      const auto [symbol, phase] = reached[system.sets.size()];
      const char letter = turtle_.symbols()[symbol].letter;
      system.sets.push_back(
          {(isAsciiLetter(letter) ? std::string(1, letter) : fmt::format("S{}_", symbol)) +
               (period > 1 ? std::to_string(phase + 1) : ""),
           numbered(steps[phase][symbol], phase + 1)});
    }
    requireShapes(system);
    noteLastingLines(system);
    return system;
  }

  static void requireShapes(const SetSystem& system) {
    bool shrinks = false;
    bool spreads = false;
    for (const SetSystem::Set& set : system.sets) {
      for (const Part& part : set.parts) {
        shrinks = shrinks || length(toDouble(part.map.axis)) < 0.99;
        spreads = spreads || length(toDouble(part.map.shift)) > 1e-30;
      }
    }
    if (!shrinks)
      throw InputError("it fills no area: its drawing does not grow from level to level.");
    if (!spreads)
      throw InputError(
          "it fills no area: the letters whose lines multiply fastest shrink to points, since "
          "other steps outgrow them.");
  }

  /// Lines such as the branches of a tree stay in the turtle's drawing, but belong to no tile.
  void noteLastingLines(SetSystem& system) const {
    std::string letters;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (lines_[i] > 0 && !isTile(i) && !vanishes(i, 0)) letters += turtle_.symbols()[i].letter;
    }
    if (!letters.empty())
      system.notes.push_back(
          fmt::format("The lines of {} stay in its drawing, but have no area, and are left out.",
                      fmt::join(letters, " and ")));
  }

  Turtle& turtle_;
  std::vector<double> lines_;
  std::vector<bool> followed_;
  double fastest_ = 0;
  Moves first_;
  std::deque<Moves> history_;                          ///< Far levels, the latest first.
  std::vector<std::vector<std::vector<Part>>> steps_;  ///< By level of the history, as `stepAt`.
};

}  // namespace

SetSystem limitOf(Turtle& turtle) { return LimitFinder(turtle).run(); }

}  // namespace supertile
