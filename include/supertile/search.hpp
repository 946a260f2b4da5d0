#pragma once

#include <supertile/curve.hpp>

namespace supertile {

/// The options of `supertile orders`.
struct SearchOptions {
  std::string want = "continuous";  ///< Any of continuous, closed, simple and plane, with commas.
  bool relabel = false;
  bool preferEdges = false;
  int limit = 100;
  double budgetSeconds = 30;
};

struct FoundCurve {
  std::string text;  ///< Of its rule file, whose default seed has the curve.
  bool continuous = false;
  bool closed = false;
  bool simple = false;
  bool plane = false;
  // Only a search that relabels works these out.
  std::optional<std::size_t> labels = std::nullopt;
  std::optional<double> locality = std::nullopt;
  std::optional<bool> sharesEdges = std::nullopt;
};

struct SearchResult {
  std::vector<FoundCurve> curves;
  std::string verdict;  ///< Sentences on whether there may be more.
};

/// Searches for curves on the tiling of a curve's seed. It calls `proceed` often, from one thread
/// at a time, with the share that is done, and returns what it has when that returns false. Throws
/// InputError.
SearchResult searchCurves(const Curve& curve, const SearchOptions& options = {},
                          const std::function<bool(double)>& proceed = nullptr);

}  // namespace supertile
