#include "support/readers.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "base/text_file.hpp"
#include "math/fraction.hpp"
#include "output/embedded_scene.hpp"
#include "scene/animation/keyframe_file.hpp"
#include "scene/scene_file.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/import/import.hpp"
#include "substitution/rule_writer.hpp"

namespace supertile::testing {
namespace {

template <class Read>
bool accepts(Read read) {
  try {
    read();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

bool readAsEverything(const std::string& bytes) {
  const bool expression = accepts([&] {
    const Expression parsed(bytes);
    exactValue(parsed);
    return parsed.evaluate(256);
  });
  std::optional<Shot> shot;
  const bool file = accepts([&] {
    if (const auto scene = findEmbeddedScene(bytes, "input")) {
      shot = parseScene(*scene, "input", {64, 64});
      return;
    }
    const std::string text = decodeText(bytes, "input");
    const FileKind kind = kindByKeys(text, "input");
    if (kind == FileKind::Rule) finishEditing(*ruleFromText(text, "input"));
    if (kind == FileKind::Scene) shot = parseScene(text, "input", {64, 64});
    if (kind == FileKind::Keyframes)
      shot = filmThrough(parseKeyframes(text, "input", {{}, {{64, 64}}}), 3, 30).shotAt(1);
  });
  bool foreign = false;
  for (const ForeignFormat format : {ForeignFormat::Aifs, ForeignFormat::LSystem}) {
    std::string text;
    if (!accepts([&] { text = importRule(decodeText(bytes, "input"), format, "input").text; }))
      continue;
    ruleFromText(text, "imported");
    foreign = true;
  }
  // Whatever was read must be readable again once it is written.
  if (shot) parseScene(writeScene(*shot), "written", {});
  return expression || file || foreign;
}

std::string gridRule(int tiles, int side) {
  std::string text = fmt::format("expansion = {}\n", side);
  for (int tile = 0; tile < tiles; ++tile) {
    text += fmt::format("[tiles.t{}]\noutline = [[0, 0], [1, 0], [1, 1], [0, 1]]\nchildren = [\n",
                        tile);
    for (int child = 0; child < side * side; ++child) {
      const int x = child / side;
      text += fmt::format("{{ tile = \"t{}\", at = [{}, {}] }},\n", (3 * tile + child) % tiles, x,
                          x % 2 == 0 ? child % side : side - 1 - child % side);
    }
    text += "]\n";
  }
  return text;
}

}  // namespace supertile::testing
