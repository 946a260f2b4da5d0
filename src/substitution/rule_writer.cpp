#include "substitution/rule_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "math/text.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/rule_reader.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

std::string key(const std::string& name) {
  constexpr std::string_view kBare =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-";
  return !name.empty() && name.find_first_not_of(kBare) == std::string::npos ? name
                                                                             : tomlString(name);
}

std::string text(const Number& number) {
  const std::string& written = number.expression.text();
  const std::string_view digits =
      std::string_view(written).substr(written.starts_with('-') ? 1 : 0);
  const bool whole = !digits.empty() && digits.size() < 16 &&
                     digits.find_first_not_of("0123456789") == std::string_view::npos &&
                     (digits[0] != '0' || written == "0");
  return whole ? written : tomlString(written);
}

std::string text(const NumberPair& pair) {
  return fmt::format("[{}, {}]", text(pair[0]), text(pair[1]));
}

std::string text(const std::vector<NumberPair>& pairs) {
  std::vector<std::string> items;
  items.reserve(pairs.size());
  for (const NumberPair& pair : pairs) items.push_back(text(pair));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string text(const Rule& rule, const std::vector<Placement>& placements) {
  std::string list = "[\n";
  for (const Placement& placement : placements) {
    list += "  { tile = " + tomlString(rule.tiles[placement.tile].name);
    if (placement.mirror) list += ", mirror = true";
    if (text(placement.rotate) != "0") list += ", rotate = " + text(placement.rotate);
    if (text(placement.at) != "[0, 0]") list += ", at = " + text(placement.at);
    if (placement.reverse) list += ", reverse = true";
    list += " },\n";
  }
  return list + "]";
}

}  // namespace

std::string writeRule(const Rule& rule) {
  std::string file =
      fmt::format("format = {}\nname = {}\nexpansion = {}\ndefault = {}\n", kRuleFormat,
                  tomlString(rule.name), text(rule.expansion), tomlString(rule.defaultSeed));
  if (!rule.constants.empty()) file += "\n[constants]\n";
  for (const Constant& constant : rule.constants)
    file += fmt::format("{} = {}\n", key(constant.name), text(constant.value));
  for (const Prototile& tile : rule.tiles) {
    file += fmt::format("\n[tiles.{}]\noutline = {}\nchildren = {}\n", key(tile.name),
                        text(tile.outline), text(rule, tile.children));
    if (!tile.intervals.empty()) file += fmt::format("intervals = {}\n", text(tile.intervals));
    if (!tile.anchor.empty()) file += fmt::format("anchor = [{}]\n", fmt::join(tile.anchor, ", "));
    if (tile.color) file += fmt::format("color = \"{}\"\n", toString(*tile.color));
  }
  for (const Patch& patch : rule.patches)
    file += fmt::format("\n[patches.{}]\ntiles = {}\n", key(patch.name), text(rule, patch.tiles));
  return file;
}

std::shared_ptr<const Rule> finishEditing(Rule rule) {
  const Geometry geometry = evaluate(rule);
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile) {
    if (!isAnchor(geometry, tile, rule.tiles[tile].anchor)) rule.tiles[tile].anchor.clear();
  }
  return ruleFromText(writeRule(rule), rule.origin);
}

}  // namespace supertile
