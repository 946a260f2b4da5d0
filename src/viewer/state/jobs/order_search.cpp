#include "viewer/state/jobs/order_search.hpp"

#include <fmt/format.h>

namespace supertile {
namespace {

using SearchCaller = Caller<OrderSearch::News>;

/// More orders than anyone steps through, each of which holds a whole rule.
constexpr std::size_t kMostFound = 200;
/// A search that was forgotten must not keep a core busy for ever.
constexpr std::chrono::minutes kLongestSearch{5};

void findOrders(const SearchCaller& caller, const std::shared_ptr<const Rule>& rule,
                std::size_t seed, CurveProperties wanted) {
  const auto end = std::chrono::steady_clock::now() + kLongestSearch;
  std::size_t count = 0;
  const auto found = [&](const FoundOrder& order) {
    caller.send(OrderSearch::Curve{order.rule->text, toString(order.properties, ", ")});
    return ++count < kMostFound;
  };
  const auto proceed = [&](const SearchProgress& progress) {
    return caller.proceed(progress.share) && std::chrono::steady_clock::now() < end;
  };
  if (!searchOrders(*rule, seed, wanted, found, proceed)) return caller.send("There may be more.");
  caller.send(count == 0 ? "The search was exhaustive. Relabel tries more."
                         : "The search was exhaustive.");
}

void findLabels(const SearchCaller& caller, const std::shared_ptr<const Rule>& rule,
                std::size_t seed, const RelabelOptions& options) {
  const auto end = std::chrono::steady_clock::now() + kLongestSearch;
  std::size_t count = 0;
  RelabelResult result = searchLabels(*rule, seed, options, [&](const RelabelProgress& progress) {
    if (std::exchange(count, progress.found) != progress.found) caller.send(count);
    return caller.proceed(progress.share) && std::chrono::steady_clock::now() < end;
  });
  for (RelabelledCurve& curve : result.curves) {
    caller.send(OrderSearch::Curve{
        std::move(curve.text),
        fmt::format("{} label{}, locality {:.2f}, {}{}", curve.labels, curve.labels == 1 ? "" : "s",
                    curve.locality, toString(curve.properties, ", "),
                    curve.sharesEdges ? ", shared edges" : "")});
  }
  caller.send(result.verdict);
}

}  // namespace

void OrderSearch::forget(const Scene& scene) {
  findings_ = {};
  origin_ = scene.rule->origin;
  seed_ = scene.seed;
}

void OrderSearch::start(const Scene& scene, CurveProperties wanted) {
  forget(scene);
  task_.start<findOrders>(scene.rule, scene.seedIndex(), wanted);
}

void OrderSearch::startRelabelling(const Scene& scene, const RelabelOptions& options) {
  forget(scene);
  task_.start<findLabels>(scene.rule, scene.seedIndex(), options);
}

void OrderSearch::conclude(const std::string& verdict) {
  findings_.outcome = fmt::format("Found {} for {}. {}", findings_.curves.size(), seed_, verdict);
}

const OrderSearch::Findings& OrderSearch::findings() {
  try {
    for (News& news : task_.take()) {
      if (auto* curve = std::get_if<Curve>(&news)) findings_.curves.push_back(std::move(*curve));
      if (const auto* count = std::get_if<std::size_t>(&news)) findings_.count = *count;
      if (const auto* verdict = std::get_if<std::string>(&news)) conclude(*verdict);
    }
  } catch (const std::exception& error) {
    conclude(error.what());
  }
  findings_.count = std::max(findings_.count, findings_.curves.size());
  findings_.share = task_.share();
  findings_.running = task_.running();
  return findings_;
}

std::shared_ptr<const Rule> OrderSearch::ruleOf(std::size_t curve) const {
  return ruleFromText(findings_.curves.at(curve).text, origin_);
}

}  // namespace supertile
