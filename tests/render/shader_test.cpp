#include "render/gpu/program.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {

/// Mesa accepts some code that other drivers reject, so Khronos' reference compiler sees every
/// value of every macro.
TEST(Shaders, PassTheReferenceCompiler) {
  const Defines base{
      {"PACKED", 0},       {"WEIGHTED", 0},     {"CHANNELS", 1},     {"SAMPLES", 1},
      {"OVER", 0},         {"EVEN_ODD", 0},     {"BANDS", 0},        {"WIDE_STORES", 0},
      {"STAMPED", 0},      {"CUT", 0},          {"FINENESS", 8},     {"EDGES_PER_THREAD", 6},
      {"OWN_WEIGHTS", 0},  {"CLIPPED", 0},      {"PARITY", 0},       {"TINTED", 0},
      {"STORED_ATLAS", 0}, {"EXCLUSIVE", 0},    {"DENSE_SHADES", 0}, {"SOURCES", 1},
      {"SLOPES", 0},       {"EDGES_BEHIND", 0}, {"AT_ONCE", 1},      {"POINTS_IN_STRETCH", 128},
      {"MOST_PIECES", 64}, {"WITH_PARITY", 0},  {"ODD_SHARES", 0}};
  const std::vector<Defines> variants{
      {},
      {{"PACKED", 1}, {"EVEN_ODD", 1}, {"BANDS", 1}},
      {{"SAMPLES", 2}, {"OVER", 1}, {"FINENESS", 4}},
      {{"SAMPLES", 8}},
      {{"SAMPLES", 4}, {"WIDE_STORES", 1}, {"OVER", 1}, {"DENSE_SHADES", 1}},
      {{"WEIGHTED", 1}, {"CHANNELS", 2}, {"STAMPED", 1}, {"CUT", 1}},
      {{"CHANNELS", 2}, {"EXCLUSIVE", 1}, {"PARITY", 2}, {"SOURCES", 2}},
      {{"CHANNELS", 2}, {"WITH_PARITY", 1}, {"PACKED", 1}},
      {{"ODD_SHARES", 1}, {"STAMPED", 1}},
      {{"PARITY", 1},
       {"TINTED", 1},
       {"STORED_ATLAS", 1},
       {"CUT", 1},
       {"OWN_WEIGHTS", 1},
       {"CLIPPED", 1}},
      {{"CHANNELS", 4},
       {"PACKED", 2},
       {"AT_ONCE", 4},
       {"BANDS", 1},
       {"STAMPED", 1},
       {"SOURCES", 4},
       {"SLOPES", 1},
       {"FINENESS", 16},
       {"EDGES_BEHIND", 1}},
      {{"CHANNELS", 4}, {"SAMPLES", 4}, {"STAMPED", 1}, {"EDGES_BEHIND", 1}}};
  const Folder folder;
  int stages = 0;
  for (const Resource& shader : embeddedShaders()) {
    if (!shader.name.ends_with(".comp")) continue;
    ++stages;
    for (Defines defines : variants) {
      defines.insert(base.begin(), base.end());
      const Outcome outcome =
          run({"glslangValidator", folder.add(shader.name, shaderSource(shader.name, defines))});
      EXPECT_EQ(outcome.exitCode, 0) << outcome.out;
    }
  }
  EXPECT_GE(stages, 6);
}

}  // namespace supertile::testing
