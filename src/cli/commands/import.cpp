#include "substitution/import/import.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "base/text_file.hpp"
#include "cli/command.hpp"
#include "output/source.hpp"
#include "platform/writing/output_file.hpp"
#include "platform/writing/text_output.hpp"

namespace supertile {
namespace {

void importFile(const Arguments& arguments) {
  const std::string source = arguments.source.value_or("");
  const std::string target = arguments.output();
  std::error_code ignored;
  if (std::filesystem::equivalent(source, target, ignored) || foreignFormatOf(target))
    throw InputError(fmt::format("{} is no name for a rule file. Give one that ends in .toml.",
                                 inQuotes(target)));
  std::optional<std::string> name;
  arguments.with("name", [&](const std::string& text) { name = text; });
  const ImportedRule rule = importAnyRule(readTextFile(source), source, name);
  if (target == "-") {
    TextOutput output;
    output.write(rule.text);
    output.finish();
  } else {
    saveText(target, Content::Rule, rule.text);
  }
  printNotes(rule.notes);
}

}  // namespace

Command importCommand() {
  return {"import",
          "Write a rule from an .aifs file, an L-system or a rule with shared children",
          Command::Source::Required,
          {{"name", "ENTRY", "The entry's name or number; by default, the first that is a tiling"},
           textOutputOption()},
          importFile};
}

}  // namespace supertile
