#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/writing/text_output.hpp"
#include "cli/command.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

void list(const Arguments& /*arguments*/) {
  TextOutput output;
  for (const std::string& name : builtinRuleNames()) {
    const std::shared_ptr<const Rule> rule = loadRule(name);
    output.write(fmt::format("{:<18}{}\n{:<18}seeds: {} (default {})\n", name, rule->name, "",
                             fmt::join(rule->listedSeeds(), " "), rule->defaultSeed));
  }
  output.finish();
}

}  // namespace

Command listCommand() {
  return {"list", "List the built-in rules and their seeds", Command::Source::None, {}, list};
}

}  // namespace supertile
