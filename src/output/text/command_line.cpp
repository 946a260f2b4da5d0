#include "output/text/command_line.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "base/text_file.hpp"
#include "scene/settings.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

std::string sourceOf(const Rule& rule) {
  if (const std::optional<std::string> name = builtinNameOf(rule)) return *name;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(rule.origin, ignored) ||
      readTextFile(rule.origin) != rule.text) {
    throw InputError(
        "a command line cannot hold this rule. Save the rule first, or save the scene.");
  }
  return std::filesystem::absolute(rule.origin).string();
}

}  // namespace

std::string shellWord(std::string_view text) {
  constexpr std::string_view kSafe =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-_.,/=:";
  if (!text.empty() && text.find_first_not_of(kSafe) == std::string_view::npos)
    return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

std::string renderCommandFor(const Shot& shot) {
  const Scene& scene = shot.scene;
  std::string line = fmt::format("supertile render {} --tile={}", shellWord(sourceOf(*scene.rule)),
                                 shellWord(scene.seed));
  if (scene.plane()) line += " --anchor=" + toString(scene.anchor);
  const Shot plain;
  for (const Setting& setting : settings()) {
    const std::string value = setting.write(shot);
    if (value == setting.write(plain) && setting.name != "center" && setting.name != "span")
      continue;
    line += setting.form.empty()
                ? fmt::format(" --{}{}", value == "true" ? "" : "no-", setting.name)
                : fmt::format(" --{}={}", setting.name, shellWord(value));
  }
  return line + " -o picture.png";
}

}  // namespace supertile
