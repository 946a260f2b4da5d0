#include "substitution/rule_writer.hpp"

#include "math/text.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/pasted_toml.hpp"
#include "substitution/rule_reader.hpp"
#include "substitution/rule_text.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

/// Calls `visit(path, placements, old placements)` for each list that is as long as it was.
template <class Visit>
void forEachList(const Rule& rule, const Rule& old, Visit visit) {
  for (std::size_t i = 0; i < std::min(rule.tiles.size(), old.tiles.size()); ++i) {
    if (rule.tiles[i].children.size() == old.tiles[i].children.size())
      visit({"tiles", old.tiles[i].name, "children"}, rule.tiles[i].children,
            old.tiles[i].children);
  }
  for (std::size_t i = 0; i < std::min(rule.patches.size(), old.patches.size()); ++i) {
    if (rule.patches[i].tiles.size() == old.patches[i].tiles.size())
      visit({"patches", old.patches[i].name, "tiles"}, rule.patches[i].tiles, old.patches[i].tiles);
  }
}

void setChanged(TomlEditor& file, const TomlPath& table, const Fields& fields, const Fields& old) {
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const auto& [key, value] = fields[i];
    if (value != old[i].second) value ? file.set(table / key, *value) : file.remove(table / key);
  }
}

/// Sets the pairs one by one if there are as many as before, and then counts them as unchanged.
void setPairs(TomlEditor& file, const TomlPath& list, const std::vector<NumberPair>& pairs,
              std::vector<NumberPair>& old) {
  if (pairs.size() != old.size()) return;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (tomlValue(pairs[i]) != tomlValue(old[i]))
      file.set(list / tomlIndex(i), tomlValue(pairs[i]));
  }
  old = pairs;
}

/// The text of `old`, with its placements in the order that they have in `rule`.
std::string withNewOrder(const Rule& rule, const Rule& old, TomlEditor file) {
  forEachList(rule, old, [&](const TomlPath& list, const auto& placements, const auto& before) {
    if (file.contains(list / tomlIndex(0))) file.reorder(list, originsOf(placements, before));
  });
  return file.result();
}

/// The text of `old`, with the values that `rule` has in the same places.
std::string withNewValues(const Rule& rule, Rule old) {
  TomlEditor file(old.text);
  // Without a name, the title would change with the name of the file.
  if (rule.name != old.name || !file.contains({"name"})) file.set({"name"}, tomlString(rule.name));
  if (rule.defaultSeed != old.defaultSeed) file.set({"default"}, tomlString(rule.defaultSeed));
  if (tomlValue(rule.expansion) != tomlValue(old.expansion))
    file.set({"expansion"}, tomlValue(rule.expansion));
  for (std::size_t i = 0; i < std::min(rule.constants.size(), old.constants.size()); ++i) {
    if (tomlValue(rule.constants[i].value) != tomlValue(old.constants[i].value))
      file.set({"constants", old.constants[i].name}, tomlValue(rule.constants[i].value));
  }
  for (std::size_t i = 0; i < std::min(rule.tiles.size(), old.tiles.size()); ++i) {
    const TomlPath table{"tiles", old.tiles[i].name};
    setPairs(file, table / "outline", rule.tiles[i].outline, old.tiles[i].outline);
    setPairs(file, table / "intervals", rule.tiles[i].intervals, old.tiles[i].intervals);
    setChanged(file, table, fieldsOf(rule.tiles[i]), fieldsOf(old.tiles[i]));
  }
  forEachList(rule, old, [&](const TomlPath& list, const auto& placements, const auto& before) {
    for (std::size_t i = 0; i < placements.size(); ++i)
      setChanged(file, list / tomlIndex(i), fieldsOf(rule, placements[i]),
                 fieldsOf(old, before[i]));
  });
  return file.result();
}

/// Absent if the text is not that of a rule.
std::optional<Rule> ruleOf(std::string_view text, const std::string& origin) {
  try {
    return parseRule(mendPastedToml(text, origin), origin);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

std::string writeRule(const Rule& rule) {
  const std::optional<Rule> old = ruleOf(rule.text, rule.origin);
  if (!old) return freshText(rule);
  const TomlEditor file(old->text);
  const bool ofLetters = !file.contains({"tiles", old->tiles[0].name, "outline"});
  const std::optional<Rule> reordered =
      ofLetters ? std::nullopt : ruleOf(withNewOrder(rule, *old, file), rule.origin);
  const std::optional<Rule> revised =
      reordered ? ruleOf(withNewValues(rule, *reordered), rule.origin) : std::nullopt;
  // Tiles or children that were added, removed or renamed have no place in the old layout.
  const bool faithful = revised && freshText(*revised) == freshText(rule) &&
                        TomlEditor(revised->text).comments().size() == file.comments().size();
  return faithful ? revised->text : freshText(rule, *old, file);
}

std::shared_ptr<const Rule> finishEditing(Rule rule) {
  const Geometry geometry = evaluate(rule);
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile) {
    if (!isAnchor(geometry, tile, rule.tiles[tile].anchor)) rule.tiles[tile].anchor.clear();
  }
  return ruleFromText(writeRule(rule), rule.origin);
}

}  // namespace supertile
