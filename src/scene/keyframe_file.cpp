#include "scene/keyframe_file.hpp"

#include <fmt/format.h>

#include "scene/framing.hpp"
#include "scene/scene_table.hpp"
#include "scene/settings.hpp"

namespace supertile {

std::vector<Keyframe> parseKeyframes(std::string_view text, const std::string& origin,
                                     const Shot& base) {
  const TomlReader file(text, origin);
  requireVersion(file, "keyframes", kKeyframeFormat);
  file.allowKeys(file.root(), {"keyframes", "key"});
  const toml::array& entries = file.array(file.required(file.root(), "key", "the file"), "key");
  file.requireCount(entries, entries.size(), 1, 1'000'000, "the file", "keyframes");
  std::vector<std::string> known = sceneKeys();
  known.emplace_back("time");

  std::vector<Keyframe> keys;
  for (const toml::node& entry : entries) {
    const toml::table& table = file.table(entry, "a keyframe, written under [[key]],");
    file.allowKeys(table, known);
    Keyframe key{keys.empty() ? base : keys.back().shot, {}};
    const bool unaimed = !key.shot.scene.rule;
    applyTable(file, table, key.shot);
    if (unaimed) fitWhatIsMissing(key.shot, table.contains("center"), table.contains("span"), true);
    if (const toml::node* time = table.get("time")) {
      const std::string seconds = file.numberText(*time, "time");
      key.time = file.at(*time, [&] { return parseNumber(seconds, 0, 1e7); });
    }
    if (!keys.empty()) {
      if (key.time.has_value() != keys.back().time.has_value())
        file.fail(entry, "either every keyframe has a time or none has. Add or remove one here.");
      if (key.time && key.time <= keys.back().time)
        file.fail(entry, "this keyframe's time is not after the one before. Put them in order.");
      if (key.shot.viewport.size != keys.back().shot.viewport.size)
        file.fail(entry, "all frames have one size. Give it in the first keyframe only.");
    }
    keys.push_back(std::move(key));
  }
  return keys;
}

std::string keyframeHeader() { return fmt::format("keyframes = {}\n", kKeyframeFormat); }

std::string writeKeyframe(const Keyframe& key, const Shot* previous) {
  return "\n[[key]]\n" + (key.time ? fmt::format("time = {}\n", *key.time) : "") +
         writeTable(key.shot, previous);
}

std::string writeKeyframes(const std::vector<Keyframe>& keys) {
  std::string text = keyframeHeader();
  for (std::size_t i = 0; i < keys.size(); ++i)
    text += writeKeyframe(keys[i], i == 0 ? nullptr : &keys[i - 1].shot);
  return text;
}

}  // namespace supertile
