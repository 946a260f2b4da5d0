#include "output/svg/svg_writer.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "output/svg/svg_document.hpp"
#include "platform/writing/output_file.hpp"
#include "scene/level.hpp"

namespace supertile {
namespace {

int highestLevelWith(double vertices, LayerPlanner& planner, const Shot& shot, int tooMany) {
  int fits = shot.scene.plane() ? -kMaxLevel : 0;
  // The answer is usually near, and levels far from the view's own take long to locate.
  for (int stride = 1; tooMany - fits > 1; stride = std::min(2 * stride, kMaxLevel)) {
    const int middle = std::max(tooMany - stride, fits + (tooMany - fits) / 2);
    (estimateVertices(planner, shot, middle) <= vertices ? fits : tooMany) = middle;
  }
  return fits;
}

double mostVertices(bool force) { return force ? kMostForcedSvgVertices : kMostSvgVertices; }

void requireFewVertices(LayerPlanner& planner, const Shot& shot, int level, bool force) {
  const double limit = mostVertices(force);
  const double vertices = estimateVertices(planner, shot, level);
  if (vertices <= limit) return;
  const int fits = highestLevelWith(limit, planner, shot, level);
  throw InputError(
      fmt::format("this view has {} vertices, and {} at most {:.0f}. Level {} would fit{}.",
                  vertices < 1e15 ? fmt::format("about {}", Decimal(vertices).rounded(2).toString())
                                  : "over 1e15",
                  force ? "even --force allows" : "common SVG readers take", limit, fits,
                  force ? "" : "; --force writes it anyway"));
}

/// Marks, bands of shade and outlines to cut have vertices that no estimate foresees, so all are
/// also counted as they are drawn.
void requireFewInAllLayers(double vertices, bool force) {
  const double limit = kSvgLayersAllowance * mostVertices(force);
  if (vertices <= limit) return;
  throw InputError(fmt::format(
      "this view has over {:.0f} vertices in all its layers, which is the limit. Choose a lower "
      "level, a smaller view or fewer layers{}.",
      limit, force ? "" : "; --force writes it anyway"));
}

/// Outlines to cut, and the long coordinates of a large page, can pass the limit with few vertices.
void requireShortPaths(LayerPlanner& planner, const Shot& shot, int level, SvgLayers& drawn) {
  std::size_t longest = 0;
  for (SvgLayer& layer : drawn.layers) {
    for (const SvgLayer::Element& element : layer.finish())
      longest = std::max(longest, element.bytes);
  }
  if (longest <= kLongestSvgPath) return;
  const double share = static_cast<double>(kLongestSvgPath) / static_cast<double>(longest);
  throw InputError(fmt::format(
      "this view has a path of {:.1f} MB, and common SVG readers take under 10. Level {} would "
      "fit; "
      "--force writes it anyway.",
      static_cast<double>(longest) / 1e6,
      highestLevelWith(share * estimateVertices(planner, shot, level), planner, shot, level)));
}

}  // namespace

void drawSvg(Shot shot, bool force, const TextSink& sink,
             const std::function<void(double)>& progress) {
  LayerPlanner planner;
  Scene& scene = shot.scene;
  const LevelBlend levels = chooseLevel(planner.model(scene), scene, shot.viewport);
  const bool grows = planner.grownInputs(shot, levels).has_value();
  if (levels.share > 0 && !grows) {
    scene.level = levels.nearest();
    scene.levelFade = 0;
  }
  const int finest = grows ? levels.next : levels.nearest();
  requireFewVertices(planner, shot, finest, force);

  const double expected = estimateVertices(planner, shot, finest);
  SvgLayers drawn([&](double vertices) {
    requireFewInAllLayers(vertices, force);
    // The estimate leaves some layers out, so the share only tends to 1.
    progress(-std::expm1(-vertices / std::max(1.0, expected)));
  });
  drawFigure(planner, shot, levels.nearest(), drawn);
  if (!force) requireShortPaths(planner, shot, finest, drawn);
  writeSvgDocument(sink, shot, drawn);
}

void writeSvg(const std::filesystem::path& path, const Shot& shot, bool force) {
  OutputFile file(path, Content::Svg);
  drawSvg(
      shot, force, [&](std::string_view text) { file.write(text); }, [](double /*share*/) {});
  file.commit();
}

}  // namespace supertile
