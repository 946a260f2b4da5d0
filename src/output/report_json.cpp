#include "output/report_json.hpp"

#include <nlohmann/json.hpp>

#include "output/report_text.hpp"

namespace supertile {
namespace {

using Json = nlohmann::ordered_json;

Json json(Vec p) { return {p.x + 0.0, p.y + 0.0}; }

Json json(const Report& report, std::size_t seed, const Seam& seam) {
  return {{"level", seam.level()},
          {"before", shownPath(*report.rule, seed, seam.before)},
          {"after", shownPath(*report.rule, seed, seam.after)}};
}

Json seedJson(const Report& report, std::size_t index) {
  const SeedReport& seed = report.seeds[index];
  Json result{{"start", json(seed.start)},
              {"end", json(seed.end)},
              {"closed", seed.closed},
              {"continuous", !seed.jump}};
  if (seed.jump) {
    Json& jump = result["jump"] = json(report, index, seed.jump->seam);
    jump["from"] = json(seed.jump->from);
    jump["to"] = json(seed.jump->to);
  }
  if (const std::optional<Simplicity>& simple = seed.simplicity) {
    result["simple"] = !simple->contact;
    result["simple_tested_to_level"] = simple->level;
    if (simple->contact) {
      result["contact"] = {{"level", simple->level},
                           {"edges", {simple->contact->first + 1, simple->contact->second + 1}},
                           {"point", json(simple->where)}};
    }
  }
  if (seed.density)
    result["density"] = {{"odd", seed.density->odd},
                         {"even", seed.density->even},
                         {"sampled", seed.density->sampled}};
  return result;
}

Json anchorJson(const Report& report, const Anchor& anchor) {
  const auto witness = [](const std::optional<Vec>& point) {
    return point ? json(*point) : Json();
  };
  const Json seam =
      report.edges.failure ? json(report, report.chosen, *report.edges.failure) : Json();
  return {
      {"path", anchor.path},
      {"fixed_point", json(anchor.fixedPoint)},
      {"conditions", report.conditions(anchor)},
      {"witnesses", Json::array({nullptr, witness(anchor.touch), witness(anchor.escape), seam})}};
}

std::string printed(const Json& value) {
  return value.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string toJson(const Report& report) {
  Json result{{"valid", true},
              {"name", report.rule->name},
              {"expansion", report.expansion},
              {"exact", !report.rule->misfitLog10},
              {"primitive", report.primitive},
              {"power", report.power},
              {"tiles", Json::array()},
              {"matrix", report.matrix},
              {"frequencies", report.frequencies},
              {"seeds", Json::object()},
              {"tile", report.seeds[report.chosen].name},
              {"proposition", report.meetsProposition()},
              {"shares_edges", !report.edges.failure},
              {"shares_edges_tested_to_level",
               report.edges.testedToLevel ? Json(*report.edges.testedToLevel) : Json()},
              {"anchors", Json::array()}};
  for (const Prototile& tile : report.rule->tiles) result["tiles"].push_back(tile.name);
  for (std::size_t seed = 0; seed < report.seeds.size(); ++seed)
    result["seeds"][report.seeds[seed].name] = seedJson(report, seed);
  for (const Anchor& anchor : report.anchors)
    result["anchors"].push_back(anchorJson(report, anchor));
  return printed(result);
}

std::string invalidRuleJson(const std::string& error) {
  return printed({{"valid", false}, {"error", error}});
}

}  // namespace supertile
