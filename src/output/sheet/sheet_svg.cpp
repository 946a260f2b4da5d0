#include <fmt/format.h>

#include "base/text.hpp"
#include "output/embedded_scene.hpp"
#include "output/sheet/sheet.hpp"
#include "output/svg/svg_document.hpp"

namespace supertile {
namespace {

/// To a thousandth of a point.
double written(double length) { return std::round(length * 1000) / 1000 + 0.0; }

std::string pathData(const std::vector<Polygon>& paths, bool closed) {
  std::string data;
  for (const Polygon& path : paths) {
    for (std::size_t i = 0; i < path.size(); ++i) {
      fmt::format_to(std::back_inserter(data), "{}{} {}",
                     i == 0   ? 'M'
                     : i == 1 ? 'L'
                              : ' ',
                     written(path[i].x), written(path[i].y));
    }
    if (closed) data += 'Z';
  }
  return data;
}

std::string textElement(const Sheet::Text& text, Color background) {
  const std::string halo =
      text.halo > 0 && background.alpha == 255
          ? fmt::format(R"( {} stroke-width="{}" paint-order="stroke")",
                        paintAttributes("stroke", background, "stroke-opacity"),
                        written(2 * text.halo))
          : "";
  return fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"{}\" text-anchor=\"{}\" {}{}>{}</text>\n",
                     written(text.at.x), written(text.at.y), written(text.size),
                     text.anchor == 0   ? "start"
                     : text.anchor == 1 ? "end"
                                        : "middle",
                     paintAttributes("fill", text.color, "fill-opacity"), halo,
                     xmlEscaped(validUtf8(text.text)));
}

}  // namespace

void writeSheetAsSvg(const Sheet& sheet, const TextSink& sink) {
  sink(fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
      "width=\"{0}pt\" height=\"{1}pt\" viewBox=\"0 0 {0} {1}\" stroke-linecap=\"round\" "
      "stroke-linejoin=\"round\" font-family=\"DejaVu Serif, serif\">\n<title>{2}</title>\n",
      written(sheet.size.x), written(sheet.size.y), xmlEscaped(validUtf8(sheet.title))));
  if (sheet.background.alpha > 0)
    sink(fmt::format("<rect width=\"100%\" height=\"100%\" {}/>\n",
                     paintAttributes("fill", sheet.background, "fill-opacity")));
  std::map<const Region*, std::size_t> clips;
  for (const Sheet::Paths& paths : sheet.paths) {
    std::string ends;
    for (const auto& clip : paths.clips) {
      const auto [entry, isNew] = clips.try_emplace(clip.get(), clips.size());
      if (isNew)
        sink(fmt::format("<clipPath id=\"clip{}\"><path d=\"{}\"/></clipPath>\n", entry->second,
                         pathData(*clip, true)));
      sink(fmt::format("<g clip-path=\"url(#clip{})\">", entry->second));
      ends += "</g>";
    }
    sink(fmt::format("<path {} d=\"{}\"/>{}\n", styleAttributes(paths.layer, false),
                     pathData(paths.layer.paths, paths.layer.closed), ends));
  }
  for (const Sheet::Text& text : sheet.texts) sink(textElement(text, sheet.background));
  sink("</svg>\n");
}

}  // namespace supertile
