#include "substitution/import/import.hpp"

#include <fmt/format.h>

#include <functional>

#include "base/text.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/import/aifs/aifs_system.hpp"
#include "substitution/import/lsystem/lsystem_rule.hpp"
#include "substitution/real/shared_children.hpp"

namespace supertile {
namespace {

/// With no name given. Each can take a second or two to refuse.
constexpr std::size_t kMostEntriesTried = 20;

struct ForeignEntry {
  std::string name;
  std::string otherName;
  int line = 0;
  bool hidden = false;
  std::function<RuleText(const std::string& title)> read;
};

std::vector<ForeignEntry> entriesOf(std::string_view text, ForeignFormat format) {
  std::vector<ForeignEntry> entries;
  if (format == ForeignFormat::Aifs) {
    const auto blocks = std::make_shared<const std::vector<AifsBlock>>(readAifsBlocks(text));
    for (const AifsBlock& block : *blocks)
      entries.push_back({block.title(), block.id, block.line, block.hidden(),
                         [blocks, &block](const std::string& title) {
                           SetSystem system = systemOf(*blocks, block);
                           system.title = title;
                           return ruleTextOf(std::move(system));
                         }});
  } else {
    const auto systems = std::make_shared<const std::vector<LSystem>>(readLSystems(text));
    for (const LSystem& system : *systems)
      entries.push_back(
          {system.name, system.name, system.line, false,
           [systems, &system](const std::string& title) { return ruleTextOf(system, title); }});
  }
  // Those that are shown come first, and are numbered as they are listed.
  std::stable_partition(entries.begin(), entries.end(),
                        [](const ForeignEntry& entry) { return !entry.hidden; });
  return entries;
}

RuleText convert(const ForeignEntry& entry, ForeignFormat format, const std::string& origin) {
  const auto refusal = [&](int line, const char* problem) {
    return InputError(fmt::format("{}:{}: {} cannot be imported: {}", origin, std::max(line, 1),
                                  entry.name.empty() ? "this" : inQuotes(entry.name), problem));
  };
  try {
    RuleText rule =
        entry.read(entry.name.empty() ? std::filesystem::path(origin).stem().string() : entry.name);
    rule.text = fmt::format(
        "# Imported from {}. Children are in the order in which it lists them.\n{}",
        format == ForeignFormat::Aifs ? "a definition for IFStile" : "an L-system", rule.text);
    for (std::string& note : rule.notes)
      note = fmt::format("{}:{}: {}", origin, std::max(entry.line, 1), note);
    return rule;
  } catch (const ImportError& error) {
    throw refusal(error.line, error.what());
  } catch (const InputError& error) {
    throw refusal(entry.line, error.what());
  }
}

/// Whether a line starts as only those of rule, scene and keyframe files do.
bool looksNative(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
    const std::string_view line = trimmed(text.substr(at, text.find('\n', at) - at));
    const std::string_view key = trimmed(line.substr(0, line.find('=')));
    if (key != line && (key == "expansion" || key == "scene" || key == "keyframes")) return true;
    if (line.starts_with("[tiles.") || line.starts_with("[letters.") || line.starts_with("[[key]]"))
      return true;
  }
  return false;
}

std::optional<ForeignFormat> formatByLooks(std::string_view text) {
  if (text.find("$dim") != std::string_view::npos) return ForeignFormat::Aifs;
  if (lowercase(text).find("axiom") != std::string::npos) return ForeignFormat::LSystem;
  for (const LSystem& system : readLSystems(text)) {
    for (const auto& rule : system.rules) {
      if (rule.second.find_first_of("+-") != std::string::npos) return ForeignFormat::LSystem;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<ForeignFormat> foreignFormatOf(const std::filesystem::path& path) {
  const std::string extension = lowercase(path.extension().string());
  if (extension == ".aifs") return ForeignFormat::Aifs;
  return extension == ".l" ? std::optional(ForeignFormat::LSystem) : std::nullopt;
}

std::optional<ForeignFormat> foreignFormatOf(const std::filesystem::path& path,
                                             std::string_view text) {
  if (const std::optional<ForeignFormat> named = foreignFormatOf(path)) return named;
  if (lowercase(path.extension().string()) == ".toml") return std::nullopt;
  return looksNative(text) ? std::nullopt : formatByLooks(text);
}

ForeignFormat guessForeignFormat(const std::filesystem::path& path, std::string_view text) {
  if (const std::optional<ForeignFormat> named = foreignFormatOf(path)) return *named;
  if (const auto format = looksNative(text) ? std::nullopt : formatByLooks(text)) return *format;
  throw InputError(
      fmt::format("{} has neither a $dim nor an Axiom. Give an .aifs file of IFStile's, or an "
                  "L-system with a rule such as F=F+F-F.",
                  path.string()));
}

ImportedRule importAnyRule(std::string_view text, const std::string& path,
                           const std::optional<std::string>& name) {
  if (foreignFormatOf(path) || !looksNative(text))
    return importRule(text, guessForeignFormat(path, text), path, name);
  const OpenedRule opened = openRuleText(text, path);
  if (opened.rule->sharedText.empty())
    throw InputError(
        fmt::format("{} is a rule file in which each child has one parent, so there is nothing to "
                    "import. Use it as it is.",
                    path));
  return ImportedRule{opened.rule->text, "", {}, opened.notes};
}

ImportedRule importRule(std::string_view text, ForeignFormat format, const std::string& origin,
                        const std::optional<std::string>& name) {
  const std::vector<ForeignEntry> entries = entriesOf(text, format);
  if (entries.empty()) throw InputError(fmt::format("{}:1: it has no entries to import.", origin));
  ImportedRule imported;
  for (const ForeignEntry& entry : entries) {
    if (!entry.hidden)
      imported.entries.push_back(entry.name.empty() ? std::to_string(imported.entries.size() + 1)
                                                    : entry.name);
  }
  if (name) {
    auto found = std::ranges::find_if(entries, [&](const ForeignEntry& entry) {
      return lowercase(entry.name) == lowercase(*name) ||
             lowercase(entry.otherName) == lowercase(*name);
    });
    for (std::size_t i = 0; found == entries.end() && i < entries.size(); ++i) {
      if (std::to_string(i + 1) == *name) found = entries.begin() + static_cast<std::ptrdiff_t>(i);
    }
    if (found == entries.end())
      throw InputError(fmt::format("{} has no entry {}. {}", origin, inQuotes(*name),
                                   suggestion(*name, imported.entries)));
    RuleText rule = convert(*found, format, origin);
    return {std::move(rule.text), *name, imported.entries, std::move(rule.notes)};
  }
  const std::size_t tried = std::clamp<std::size_t>(imported.entries.size(), 1, kMostEntriesTried);
  std::string refusal;
  for (std::size_t i = 0; i < tried; ++i) {
    try {
      RuleText rule = convert(entries[i], format, origin);
      const std::string entry = i < imported.entries.size() ? imported.entries[i] : "1";
      if (imported.entries.size() > 1) {
        rule.notes.insert(rule.notes.begin(),
                          fmt::format("{}:{}: This is {}, the first tiling among {} entries. The "
                                      "import command takes another by --name.",
                                      origin, std::max(entries[i].line, 1), inQuotes(entry),
                                      imported.entries.size()));
      }
      return {std::move(rule.text), entry, imported.entries, std::move(rule.notes)};
    } catch (const InputError& error) {
      if (i == 0) refusal = error.what();
    }
  }
  if (tried > 1)
    refusal += fmt::format(
        " None of the first {} entries is a tiling. The import command takes one by --name.",
        tried);
  throw InputError(refusal);
}

OpenedRule openRuleText(std::string_view text, const std::string& path) {
  const std::optional<ForeignFormat> foreign = foreignFormatOf(path, text);
  if (!foreign) {
    OpenedRule opened{ruleFromText(text, path), {}};
    if (const std::optional<std::string> notice = sharingNotice(*opened.rule))
      opened.notes.push_back(*notice);
    return opened;
  }
  ImportedRule imported = importRule(text, *foreign, path);
  return {ruleFromText(imported.text, path), std::move(imported.notes)};
}

}  // namespace supertile
