#include <fmt/format.h>
#include <supertile/search.hpp>

#include <chrono>

#include "curve/relabel/relabel.hpp"

namespace supertile {

SearchResult searchCurves(const Curve& curve, const SearchOptions& options,
                          const std::function<bool(double)>& proceed) {
  constexpr int kMostCurves = 100'000;
  if (options.limit < 1 || options.limit > kMostCurves)
    throw InputError(
        fmt::format("the limit is {}. Give from 1 to {}.", options.limit, kMostCurves));
  if (!(options.budgetSeconds > 0))
    throw InputError(
        fmt::format("the budget is {} seconds. Give more than 0.", options.budgetSeconds));
  if (options.preferEdges && !options.relabel)
    throw InputError("only a search that relabels can prefer shared edges. Ask for that too.");
  const auto goesOn = [&, start = std::chrono::steady_clock::now()](const auto& progress) {
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    return taken.count() < options.budgetSeconds && (!proceed || proceed(progress.share));
  };
  const Rule& rule = *curve.substitution().rule();
  const std::size_t seed = rule.seedIndex(curve.seed());
  const CurveProperties wanted = parseProperties(options.want);
  const auto limit = static_cast<std::size_t>(options.limit);
  SearchResult result;
  const auto add = [&](const std::string& text, CurveProperties has) -> FoundCurve& {
    return result.curves.emplace_back(
        FoundCurve{text, has.continuous, has.closed, has.simple, has.plane});
  };
  if (!options.relabel) {
    const auto found = [&](const FoundOrder& order) {
      add(order.rule->text, order.properties);
      return result.curves.size() < limit;
    };
    result.verdict = searchOrders(rule, seed, wanted, found, goesOn) ? "The search was exhaustive."
                                                                     : "There may be more.";
    return result;
  }
  const RelabelResult relabelled =
      searchLabels(rule, seed, {wanted, options.preferEdges, limit}, goesOn);
  for (const RelabelledCurve& one : relabelled.curves) {
    FoundCurve& found = add(one.text, one.properties);
    found.labels = one.labels;
    found.locality = one.locality;
    found.sharesEdges = one.sharesEdges;
  }
  result.verdict = relabelled.verdict;
  return result;
}

}  // namespace supertile
