#include "cli/scene_options.hpp"
#include "output/csv.hpp"
#include "output/report_json.hpp"
#include "output/report_text.hpp"

namespace supertile {
namespace {

void check(const Arguments& arguments) {
  const bool json = arguments.isOn("json");
  StandardOutput output;
  Scene scene;
  try {
    scene = seedFrom(arguments);
  } catch (const InputError& error) {
    output.write(json ? invalidRuleJson(error.what()) : "");
    output.flush();
    throw;
  }
  const RuleCheck check(scene.rule, scene.seedIndex());
  if (json) {
    writeJson(check, [&](std::string_view text) { output.write(text); });
  } else {
    describe(check, [&](const ReportSection& section) {
      output.write(section.title + "\n");
      for (const std::string& line : section.lines) output.write("  " + line + "\n");
    });
  }
  output.flush();
}

}  // namespace

Command checkCommand() {
  return {"check",
          "Report a rule's validity and properties",
          Command::Source::Required,
          {tileOption(), {"json", "", "Print JSON"}},
          check};
}

}  // namespace supertile
