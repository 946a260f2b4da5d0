#include <filesystem>

#include "base/text_file.hpp"
#include "cli/scene_options.hpp"
#include "output/embedded_scene.hpp"
#include "scene/palette.hpp"
#include "scene/scene_file.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/import/import.hpp"
#include "viewer/desktop/run_viewer.hpp"

namespace supertile {
namespace {

Opening openingOf(const Source& source, const Arguments& arguments) {
  Opening opening{source.shot, source.isScene, source.isScene || arguments.has("size"), source.keys,
                  {},          source.notes};
  if (arguments.has("mode") && source.shot.scene.mode == Mode::Tiles &&
      !source.shot.scene.outlines && !arguments.has("outlines") && !arguments.has("outline-color"))
    outlineTiles(opening.shot.scene);
  return opening;
}

bool isRuleFile(const std::string& name) {
  std::error_code ignored;
  if (isBuiltinRule(name) || !std::filesystem::is_regular_file(name, ignored) ||
      readEmbeddedScene(name))
    return false;
  const std::string text = readTextFile(name);
  return foreignFormatOf(name, text) || kindByKeys(text, name) == FileKind::Rule;
}

/// A faulty rule file still opens the window, which draws the fault and waits for it to be mended.
Opening openingOfFile(const std::string& name, const Arguments& arguments) {
  const bool watched = isRuleFile(name);
  std::optional<Source> source;
  std::exception_ptr fault;
  try {
    source = openSource(name, kWindowSize);
  } catch (const InputError&) {
    if (!watched) throw;
    fault = std::current_exception();
  }
  Opening opening = source ? openingOf(withOptions(*source, arguments), arguments)
                           : openingOf(withOptions({papersPlaneSet()}, {}), {});
  opening.fault = fault;
  if (watched) opening.ruleFile = name;
  return opening;
}

void view(const Arguments& arguments) {
  // Options always start from the plain look, so that a command line means the same each time.
  const bool plain = arguments.options.size() == (arguments.has("renderer") ? 1U : 0U);
  const Opening opening = arguments.source ? openingOfFile(*arguments.source, arguments)
                          : plain
                              ? resumedOpening()
                              : openingOf(withOptions({papersPlaneSet()}, arguments), arguments);
  try {
    runViewer(opening, rendererFrom(arguments));
  } catch (const RunError&) {
    // With no window to show it in, the fault is what the user needs to hear of.
    if (opening.fault) std::rethrow_exception(opening.fault);
    throw;
  }
}

}  // namespace

Command viewCommand() {
  return withSceneOptions(
      {"view", "Open the window (the default)", Command::Source::Optional, {}, view});
}

}  // namespace supertile
