#include "output/svg_writer.hpp"

#include <fmt/format.h>

#include <utility>

#include "math/error.hpp"
#include "output/embedded_scene.hpp"
#include "output/output_file.hpp"
#include "scene/figure.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

void requireFit(Painter& painter, const Shot& shot, int level, bool force) {
  const double limit = force ? kMostForcedSvgVertices : kMostSvgVertices;
  const double vertices = estimateVertices(painter, shot, level);
  if (vertices <= limit) return;
  int fits = shot.scene.plane() ? -kMaxLevel : 0;
  for (int tooMany = level; tooMany - fits > 1;) {
    const int middle = fits + (tooMany - fits) / 2;
    (estimateVertices(painter, shot, middle) <= limit ? fits : tooMany) = middle;
  }
  throw InputError(
      fmt::format("this view has {} vertices, and {} at most {:.0f}. Level {} would fit{}.",
                  vertices < 1e15 ? fmt::format("about {}", Decimal(vertices).rounded(2).toString())
                                  : "over 1e15",
                  force ? "even --force allows" : "common SVG readers take", limit, fits,
                  force ? "" : "; --force writes it anyway"));
}

std::string paintAttribute(std::string_view property, Color color) {
  const std::string opaque =
      fmt::format(R"({}="{}")", property, toString(Color{color.red, color.green, color.blue}));
  return color.alpha == 255
             ? opaque
             : fmt::format(R"({} {}-opacity="{:.4f}")", opaque, property, color.alpha / 255.0);
}

void writePath(OutputFile& file, std::string_view attributes, const std::vector<Polygon>& paths,
               bool closed) {
  std::string text = fmt::format(R"(<path {}d=")", attributes);
  for (const Polygon& path : paths) {
    for (std::size_t i = 0; i < path.size(); ++i) {
      const auto hundredths = [](double value) { return std::round(value * 100) / 100 + 0.0; };
      fmt::format_to(std::back_inserter(text), "{}{} {}",
                     i == 0   ? 'M'
                     : i == 1 ? 'L'
                              : ' ',
                     hundredths(path[i].x), hundredths(path[i].y));
      if (text.size() > 1'000'000) file.write(std::exchange(text, {}));
    }
    if (closed) text += 'Z';
  }
  file.write(text + "\"/>\n");
}

void openLayer(OutputFile& file, std::string_view name, std::string_view attributes) {
  file.write(fmt::format("<g inkscape:groupmode=\"layer\" inkscape:label=\"{}\" {}>\n",
                         xmlEscaped(name), attributes));
}

/// Viewers blend each layer's edges with what is below, which would let the background show between
/// tiles. Beneath each edge goes the colour of the earlier of its two layers, which makes the mix
/// exact.
void writeUnderlay(OutputFile& file, const Figure& figure) {
  if (!figure.seed.empty()) {
    file.write("<clipPath id=\"seed\">");
    writePath(file, "", figure.seed, true);
    file.write("</clipPath>\n");
  }
  openLayer(file, "seams",
            fmt::format(R"(fill="none" stroke-width="2.5"{})",
                        figure.seed.empty() ? "" : R"svg( clip-path="url(#seed)")svg"));
  for (std::size_t i = figure.tileLayers; i-- > 0;) {
    file.write(fmt::format("<use xlink:href=\"#path{}\" {}/>\n", i,
                           paintAttribute("stroke", figure.layers[i].color)));
  }
  file.write("</g>\n");
}

std::string sizeAttributes(const Viewport& viewport) {
  const auto side = [&](int pixels) {
    return viewport.dpi > 0 ? fmt::format("{:.6g}mm", pixels * 25.4 / viewport.dpi)
                            : std::to_string(pixels);
  };
  return fmt::format(R"(width="{}" height="{}" viewBox="0 0 {} {}")", side(viewport.size.width),
                     side(viewport.size.height), viewport.size.width, viewport.size.height);
}

}  // namespace

void writeSvg(const std::filesystem::path& path, Shot shot, bool force) {
  Painter painter;
  Scene& scene = shot.scene;
  const LevelBlend levels = chooseLevel(painter.model(scene), scene, shot.viewport);
  if (levels.share > 0) {
    scene.level = levels.nearest();
    scene.levelFade = 0;
  }
  requireFit(painter, shot, levels.nearest(), force);
  const Figure figure = figureOf(painter, shot, levels.nearest());

  OutputFile file(path, Content::Svg);
  file.write(fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
      "xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
      "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" {} stroke-linecap=\"round\" "
      "stroke-linejoin=\"round\">\n"
      "<metadata>{}</metadata>\n",
      sizeAttributes(shot.viewport), sceneElement(writeScene(shot))));
  if (scene.vectorStyle == VectorStyle::Picture && scene.background.alpha > 0) {
    openLayer(file, "background", paintAttribute("fill", scene.background));
    file.write(fmt::format("<rect width=\"{}\" height=\"{}\"/>\n</g>\n", shot.viewport.size.width,
                           shot.viewport.size.height));
  }
  const bool opaque = std::all_of(
      figure.layers.begin(), figure.layers.begin() + static_cast<std::ptrdiff_t>(figure.tileLayers),
      [](const FigureLayer& layer) { return layer.color.alpha == 255; });
  if (figure.tileLayers > 1 && opaque) writeUnderlay(file, figure);
  for (std::size_t i = 0; i < figure.layers.size(); ++i) {
    const FigureLayer& layer = figure.layers[i];
    openLayer(file, layer.name,
              layer.strokeWidth > 0
                  ? fmt::format(R"(fill="none" {} stroke-width="{}")",
                                paintAttribute("stroke", layer.color), layer.strokeWidth)
                  : fmt::format(R"({} fill-rule="{}")", paintAttribute("fill", layer.color),
                                layer.rule == FillRule::EvenOdd ? "evenodd" : "nonzero"));
    writePath(file, fmt::format("id=\"path{}\" ", i), layer.paths, layer.closed);
    file.write("</g>\n");
  }
  file.write("</svg>\n");
  file.commit();
}

}  // namespace supertile
