#include "output/svg/svg_writer.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "output/svg/svg_document.hpp"
#include "platform/writing/output_file.hpp"

namespace supertile {
namespace {

/// Outlines to cut, and the long coordinates of a large page, can pass the limit with few vertices.
void requireShortPaths(VectorView& view, SvgLayers& drawn) {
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
      static_cast<double>(longest) / 1e6, view.highestLevelWith(share * view.vertices())));
}

}  // namespace

void drawSvg(const Shot& shot, bool force, const TextSink& sink, const ShareWatch& progress) {
  VectorView view(shot, force);
  SvgLayers drawn(view.watch(progress));
  view.draw(drawn);
  if (!force) requireShortPaths(view, drawn);
  writeSvgDocument(sink, view.shot(), drawn);
}

void writeSvg(const std::filesystem::path& path, const Shot& shot, bool force) {
  OutputFile file(path, Content::Svg);
  drawSvg(
      shot, force, [&](std::string_view text) { file.write(text); }, nullptr);
  file.commit();
}

}  // namespace supertile
