#include "substitution/rule_writer.hpp"

#include <set>
#include <utility>

#include "base/text.hpp"
#include "base/toml/pasted_toml.hpp"
#include "substitution/catalogue.hpp"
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

bool sameNumber(const Number& a, const Number& b) {
  return a.expression.text() == b.expression.text();
}

bool samePlacements(const std::vector<Placement>& a, const std::vector<Placement>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const auto& p, const auto& q) {
    return p.tile == q.tile && p.mirror == q.mirror && p.reverse == q.reverse &&
           sameNumber(p.rotate, q.rotate) && sameNumber(p.at[0], q.at[0]) &&
           sameNumber(p.at[1], q.at[1]);
  });
}

/// Accepts the paths of all but the constants, tiles and patches that are as they were.
std::function<bool(const TomlPath&)> changedParts(const Rule& rule, const Rule& old) {
  std::set<std::pair<std::string, std::string>> changed;
  for (std::size_t i = 0; i < std::min(rule.constants.size(), old.constants.size()); ++i) {
    if (!sameNumber(rule.constants[i].value, old.constants[i].value))
      changed.emplace("constants", old.constants[i].name);
  }
  for (std::size_t i = 0; i < std::min(rule.tiles.size(), old.tiles.size()); ++i) {
    if (fieldsOf(rule.tiles[i]) != fieldsOf(old.tiles[i]))
      changed.emplace("tiles", old.tiles[i].name);
  }
  forEachList(rule, old, [&](const TomlPath& list, const auto& placements, const auto& before) {
    if (!samePlacements(placements, before)) changed.emplace(list[0], list[1]);
  });
  return [changed](const TomlPath& path) {
    return path.size() < 2 || changed.contains({path[0], path[1]});
  };
}

/// How many comments a text has, and whether it has tiles, not letters.
struct Census {
  explicit Census(std::string_view text) {
    scanToml(text, [&](const TomlItem& item, const TomlPath& path) {
      if (item.form == TomlItem::Form::Comment) ++comments;
      hasTiles = hasTiles || (!path.empty() && path[0] == "tiles");
    });
  }

  std::size_t comments = 0;
  bool hasTiles = false;
};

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
std::string withNewOrder(const Rule& rule, const Rule& old) {
  TomlEditor file(old.text, changedParts(rule, old));
  forEachList(rule, old, [&](const TomlPath& list, const auto& placements, const auto& before) {
    if (file.contains(list / tomlIndex(0))) file.reorder(list, originsOf(placements, before));
  });
  return file.result();
}

/// The text of `old`, with the values that `rule` has in the same places.
std::string withNewValues(const Rule& rule, Rule old) {
  TomlEditor file(old.text, changedParts(rule, old));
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

/// The rule's own text with its changes made in place. Absent if there is no place for some, as for
/// tiles or children that were added, removed or renamed.
std::optional<std::string> revisedText(const Rule& rule) {
  std::optional<Rule> draft = ruleOf(rule.text, rule.origin);
  if (!draft) return std::nullopt;
  const Census before(draft->text);
  if (!before.hasTiles) return std::nullopt;
  // Each draft goes before the next is read, since a rule can be large.
  std::string text = withNewOrder(rule, *std::exchange(draft, std::nullopt));
  if (draft = ruleOf(text, rule.origin); !draft) return std::nullopt;
  text = withNewValues(rule, *std::exchange(draft, std::nullopt));
  if (draft = ruleOf(text, rule.origin); !draft) return std::nullopt;
  if (freshText(*draft) != freshText(rule) || Census(text).comments != before.comments)
    return std::nullopt;
  return text;
}

}  // namespace

std::string writeRule(const Rule& rule) {
  if (std::optional<std::string> revised = revisedText(rule)) return std::move(*revised);
  const std::optional<Rule> old = ruleOf(rule.text, rule.origin);
  return old ? freshText(rule, *old, TomlEditor(old->text)) : freshText(rule);
}

std::shared_ptr<const Rule> finishEditing(Rule rule) {
  const Geometry geometry = evaluate(rule);
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile) {
    if (!isAnchor(geometry, tile, rule.tiles[tile].anchor)) rule.tiles[tile].anchor.clear();
  }
  const std::string text = writeRule(rule);
  const std::string origin = std::exchange(rule, {}).origin;
  return ruleFromText(text, origin);
}

}  // namespace supertile
