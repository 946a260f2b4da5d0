#include "cli/keyframe_options.hpp"

#include "cli/scene_options.hpp"
#include "scene/framing.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

template <class ValueOf>
bool varies(const std::vector<Keyframe>& keys, ValueOf valueOf) {
  const auto first = valueOf(keys.front().shot);
  return std::any_of(keys.begin(), keys.end(),
                     [&](const Keyframe& key) { return valueOf(key.shot) != first; });
}

/// Returns whether any keyframe now shows another seed or plane set.
bool overrideSeeds(const Arguments& arguments, std::vector<Keyframe>& keys) {
  bool changed = false;
  Scene before;
  Scene after;
  for (Keyframe& key : keys) {
    Scene& scene = key.shot.scene;
    // Finding an anchor is slow, and runs of keyframes share theirs.
    if (scene.rule != before.rule || scene.seed != before.seed || scene.anchor != before.anchor) {
      before = after = scene;
      arguments.with("tile", [&](const std::string& name) {
        if (name != after.seed) chooseSeed(after, name);
      });
      applyPlane(arguments, after);
      changed = changed || after != before;
    }
    scene.seed = after.seed;
    scene.anchor = after.anchor;
  }
  return changed;
}

void overrideSetting(const Setting& setting, const std::string& text, std::vector<Keyframe>& keys) {
  const bool moves = setting.name == "center" || setting.name == "span" ||
                     setting.name == "level" || setting.name == "until";
  if (!moves || !varies(keys, setting.write)) {
    for (Keyframe& key : keys) setting.read(key.shot, text);
    return;
  }
  // Where the first keyframe leaves it out, the option has given it the value to start from.
  Shot start = keys.front().shot;
  setting.read(start, text);
  if (setting.write(start) != setting.write(keys.front().shot)) {
    throw InputError(
        "the keyframes move this, from a value of their own. Leave the option out, or change the "
        "file.");
  }
}

}  // namespace

void overrideKeyframes(const Arguments& arguments, const Camera& aimed,
                       std::vector<Keyframe>& keys) {
  const bool still = !varies(keys, [](const Shot& shot) { return shot.scene.camera; });
  if (overrideSeeds(arguments, keys) && still && !arguments.has("keyframes")) {
    for (Keyframe& key : keys) key.shot.scene.camera = aimed;
  }
  const Size before = keys.front().shot.viewport.size;
  for (Keyframe& key : keys) applyPalette(arguments, key.shot.scene);
  for (const Setting& setting : settings()) {
    arguments.with(setting.name,
                   [&](const std::string& text) { overrideSetting(setting, text, keys); });
  }
  for (Keyframe& key : keys) {
    requireConsistent(key.shot.scene);
    // At another size it is to be the same film, only sharper.
    Viewport& viewport = key.shot.viewport;
    if (!arguments.has("scale"))
      viewport = resized({before, viewport.scale, viewport.dpi}, viewport.size);
  }
}

}  // namespace supertile
