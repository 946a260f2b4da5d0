#include "cli/scene_options.hpp"
#include "gpu/headless.hpp"
#include "math/text.hpp"
#include "output/studio.hpp"

namespace supertile {
namespace {

void render(const Arguments& arguments) {
  const Shot shot = shotFrom(arguments, {1920, 1080});
  const std::filesystem::path path = arguments.options.at("output");
  if (lowercase(path.extension().string()) != ".png") {
    throw InputError("--output: cannot tell the format of " + inQuotes(path.string()) +
                     ". End the name in .png.");
  }
  const HeadlessContext context;
  Studio(context.device().limits).savePng(shot, path);
}

}  // namespace

Command renderCommand() {
  return {"render", "Draw one picture", Command::Source::Required,
          withSceneOptions({{"output", "FILE", "The .png file to write", true}}), render};
}

}  // namespace supertile
