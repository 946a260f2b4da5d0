#include "curve/search/orders.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <supertile/error.hpp>

#include <set>

#include "base/text.hpp"
#include "curve/anchors.hpp"
#include "curve/approximant.hpp"
#include "curve/proposition.hpp"
#include "curve/seams.hpp"
#include "curve/search/fingerprint.hpp"
#include "curve/search/order_space.hpp"
#include "curve/search/order_texts.hpp"
#include "curve/search/working_rule.hpp"
#include "curve/simplicity.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/matrix.hpp"

namespace supertile {
namespace {

/// A tenth of what `check` tests, since every candidate pays for it.
constexpr long kSearchSimplicityTiles = 2000;
/// A tile has four choices of ends for each pair of children, and all are listed at once.
constexpr std::size_t kMostChildren = 100;
/// Keeps the test of one candidate, which evaluates them all, to milliseconds.
constexpr std::size_t kMostChildrenInAll = 2000;

constexpr std::array<std::pair<std::string_view, bool CurveProperties::*>, 4> kProperties{
    {{"continuous", &CurveProperties::continuous},
     {"closed", &CurveProperties::closed},
     {"simple", &CurveProperties::simple},
     {"plane", &CurveProperties::plane}}};

/// Tests candidates, the cheapest property first.
class CandidateTester {
 public:
  CandidateTester(WorkingRule& working, CurveProperties wanted)
      : working_(working), rule_(working.narrowed()), seed_(working.seed()), wanted_(wanted) {}

  /// Whether the seed has an inner copy, which does not depend on the order.
  bool hasInnerCopy() {
    if (!hasInnerCopy_) {
      const std::vector<Anchor> anchors =
          seed_ < rule_.tiles.size() ? findAnchors(evaluate(rule_), seed_) : std::vector<Anchor>{};
      hasInnerCopy_ = std::any_of(anchors.begin(), anchors.end(),
                                  [](const Anchor& anchor) { return anchor.inner(); });
    }
    return hasInnerCopy_ == true;
  }

  struct Passed {
    CurveProperties properties;
    std::optional<TilePath> anchor;
    std::size_t number = 0;
  };

  /// Leaves the working rule in that order.
  std::optional<Passed> test(const Orders& orders) {
    working_.reorder(orders);
    const Geometry geometry = evaluate(rule_);
    const Seams seams(rule_, geometry, ExactTiles(rule_, 256));
    CurveProperties has{!seams.firstJump(seed_), seams.closed(seed_)};
    if ((wanted_.continuous && !has.continuous) || (wanted_.closed && !has.closed))
      return std::nullopt;
    const auto anchors = [&] {
      return hasInnerCopy() ? findAnchors(geometry, seed_) : std::vector<Anchor>{};
    };
    // A curve that jumps has tiles that share no edge, which is slower to find out.
    std::optional<TilePath> anchor;
    if (has.continuous && has.closed)
      anchor = propositionAnchor(has.closed, seams.edgeSharing(seed_), anchors);
    has.plane = anchor.has_value();
    if (wanted_.plane && !has.plane) return std::nullopt;
    has.simple = !testSimplicity(rule_, geometry, seed_, kSearchSimplicityTiles).contact;
    if ((wanted_.simple && !has.simple) || !seen_.insert(fingerprint(geometry, seed_)).second)
      return std::nullopt;
    return Passed{has, anchor, seen_.size()};
  }

 private:
  WorkingRule& working_;
  const Rule& rule_;
  std::size_t seed_;
  CurveProperties wanted_;
  std::optional<bool> hasInnerCopy_;
  std::set<std::uint64_t> seen_;
};

}  // namespace

CurveProperties parseProperties(std::string_view text) {
  CurveProperties properties;
  for (const std::string_view word : split(text, ',')) {
    std::vector<std::string> others;
    for (const auto& [name, member] : kProperties) {
      if (lowercase(word) == name) {
        properties.*member = true;
      } else {
        others.emplace_back(name);
      }
    }
    if (others.size() == kProperties.size())
      throw InputError(
          fmt::format("there is no property {}. {}", inQuotes(word), suggestion(word, others)));
  }
  return properties;
}

std::string toString(const CurveProperties& properties, std::string_view separator) {
  std::vector<std::string_view> names;
  for (const auto& [name, member] : kProperties) {
    if (properties.*member) names.push_back(name);
  }
  return fmt::format("{}", fmt::join(names, separator));
}

bool searchOrders(const Rule& rule, std::size_t seed, CurveProperties wanted,
                  const std::function<bool(const FoundOrder&)>& found,
                  const std::function<bool(const SearchProgress&)>& proceed) {
  const auto read = [&](const std::string& text, CurveProperties properties) {
    return found({ruleFromText(text, rule.origin), properties});
  };
  return searchOrderTexts(rule, seed, wanted, read, proceed);
}

bool searchOrderTexts(Rule rule, std::size_t seed, CurveProperties wanted,
                      const std::function<bool(const std::string&, CurveProperties)>& found,
                      const std::function<bool(const SearchProgress&)>& proceed) {
  std::size_t most = tilesOfSeed(rule, seed).size();
  std::size_t total = 0;
  for (const std::size_t tile : reachableFrom(rule, tilesOfSeed(rule, seed))) {
    most = std::max(most, rule.tiles[tile].children.size());
    total += rule.tiles[tile].children.size();
  }
  if (most > kMostChildren || total > kMostChildrenInAll) {
    throw InputError(fmt::format(
        "the search takes at most {} children to a tile and {} in all. Search a smaller rule.",
        kMostChildren, kMostChildrenInAll));
  }
  // Tiles that share an edge at every level leave no room for a jump.
  wanted.continuous = wanted.continuous || wanted.plane;
  wanted.closed = wanted.closed || wanted.plane;
  WorkingRule working(std::move(rule), seed);
  CandidateTester tester(working, wanted);
  if (wanted.plane && !tester.hasInnerCopy()) return true;
  const auto take = [&](const Orders& orders) {
    const auto passed = tester.test(orders);
    return !passed || found(working.text(passed->number, passed->anchor), passed->properties);
  };
  return OrderSpace(working.narrowed(), working.seed(), wanted, proceed, take).run();
}

}  // namespace supertile
