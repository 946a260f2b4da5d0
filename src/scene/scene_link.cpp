#include "scene/scene_link.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <charconv>
#include <map>

#include "base/text.hpp"
#include "base/text_file.hpp"
#include "scene/framing.hpp"
#include "scene/scene_file.hpp"
#include "scene/scene_table.hpp"
#include "scene/settings.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

using Keys = std::map<std::string, std::string, std::less<>>;

/// Only what no mail or chat program takes for the end of a link stays as it is.
std::string escaped(std::string_view value) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.,/";
  std::string text;
  for (const char byte : validUtf8(value)) {
    const bool plain = kPlain.find(byte) != std::string_view::npos;
    text += plain ? std::string(1, byte) : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
  }
  return text;
}

/// A plus stays one, as in 1e+48.
std::string unescaped(std::string_view text) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned byte = static_cast<unsigned char>(text[at]);
    if (byte == '%') {
      const std::string_view digits = text.substr(at + 1, 2);
      if (std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr -
              digits.data() !=
          2) {
        throw InputError(fmt::format(
            "the link has {}, which is no escape. It may have been cut short: copy it again.",
            inQuotes(text.substr(at, 3))));
      }
      at += 2;
    }
    bytes += static_cast<char>(byte);
  }
  if (validUtf8(bytes) != bytes || bytes.find('\0') != std::string::npos)
    throw InputError("the link has escapes that are not text in UTF-8. Copy it again.");
  return bytes;
}

Keys keysOf(std::string_view fragment) {
  if (fragment.size() > 3 * kMaxTextFileBytes)
    throw InputError("the link is longer than any scene. Copy it again.");
  std::vector<std::string> known = sceneKeys();
  known.emplace_back("scene");
  Keys keys;
  for (const std::string_view pair : split(fragment, '&')) {
    if (pair.empty()) continue;
    const std::size_t equals = pair.find('=');
    const std::string key = unescaped(pair.substr(0, equals));
    if (std::ranges::count(known, key) == 0) {
      throw InputError(fmt::format("the link has the unknown key {}. {}", inQuotes(key),
                                   suggestion(key, known)));
    }
    // As on the command line, a switch alone is on.
    const bool alone = equals == std::string_view::npos;
    if (!keys.emplace(key, alone ? "true" : unescaped(pair.substr(equals + 1))).second)
      throw InputError(fmt::format("the link gives {} twice. Remove one.", key));
  }
  return keys;
}

}  // namespace

std::string writeLink(const Shot& shot) {
  const Scene& scene = shot.scene;
  const std::optional<std::string> builtin = builtinNameOf(*scene.rule);
  std::string link = "rule=" + escaped(builtin.value_or(shortNameOf(*scene.rule)));
  const auto add = [&](std::string_view key, std::string_view value) {
    link += fmt::format("&{}={}", key, escaped(value));
  };
  add("tile", scene.seed);
  if (scene.plane()) add("anchor", toString(scene.anchor));
  for (const Setting& setting : settings()) {
    // These have no fixed default: they follow the rule and the reader's window.
    const bool follows = setting.name == "center" || setting.name == "span" ||
                         setting.name == "size" || setting.name == "scale";
    const std::string value = setting.write(shot);
    if (follows || value != setting.write({})) add(setting.name, value);
  }
  if (!builtin) add("rule-text", scene.rule->text);
  return link;
}

Shot parseLink(std::string_view fragment, const Shot& unstated) {
  const Keys keys = keysOf(fragment);
  const KeyReader with = [&](std::string_view key, const ValueReader& read) {
    try {
      if (const auto found = keys.find(key); found != keys.end()) read(found->second);
    } catch (const InputError& error) {
      throw InputError(fmt::format("the link's {}: {}", key, error.what()));
    }
  };
  with("scene", [](const std::string& version) {
    if (parseInteger(version, 1, 1'000'000) > kSceneFormat)
      throw InputError("it is of a later format. Open it with a newer supertile.");
  });
  const std::shared_ptr<const Rule>& known = unstated.scene.rule;
  std::shared_ptr<const Rule> rule;
  with("rule-text", [&](const std::string& text) {
    const std::string name = keys.contains("rule") ? keys.at("rule") : "rule";
    rule = known && known->text == text ? known : ruleFromText(decodeText(text, name), name);
  });
  with("rule", [&](const std::string& name) {
    if (!rule) rule = known && builtinNameOf(*known) == name ? known : builtinRule(name);
  });
  if (!rule) throw InputError("the link names no rule. Start it with one, as in #rule=pinwheel.");

  Shot shot{sceneOf(rule), unstated.viewport};
  // Line widths and tile sizes belong to the pixels that they were chosen for.
  if (keys.contains("size")) shot.viewport = {};
  applyKeys(with, shot);
  requireConsistent(shot.scene);
  fitWhatIsMissing(shot, keys.contains("center"), keys.contains("span"), false);
  return shot;
}

std::optional<std::string_view> fragmentOfLink(std::string_view text) {
  text = trimmed(text);
  const std::size_t hash = text.find('#');
  const bool isAddress = text.starts_with("http://") || text.starts_with("https://");
  if (!isAddress || hash == std::string_view::npos) return std::nullopt;
  return text.substr(hash + 1);
}

}  // namespace supertile
