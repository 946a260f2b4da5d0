#include "support/svg_paths.hpp"

#include <cstdlib>
#include <stdexcept>

#include "support/process.hpp"

namespace supertile::testing {
namespace {

std::string attribute(const std::string& line, const std::string& name) {
  const std::size_t at = line.find(" " + name + "=\"");
  if (at == std::string::npos) return "";
  const std::size_t start = at + name.size() + 3;
  return line.substr(start, line.find('"', start) - start);
}

void readData(const std::string& data, std::vector<Polygon>& strokes) {
  for (const char* at = data.c_str(); *at != '\0';) {
    const char command = *at++;
    if (command == 'M') strokes.emplace_back();
    if (command == 'Z') {
      strokes.back().push_back(strokes.back().front());
      continue;
    }
    char* end = nullptr;
    const double x = std::strtod(at, &end);
    strokes.back().push_back({x, std::strtod(end, &end)});
    at = end;
  }
}

}  // namespace

double PenLayer::penDown() const {
  double sum = 0;
  for (const Polygon& stroke : strokes)
    sum += perimeterOf(stroke) - length(stroke.back() - stroke.front());
  return sum;
}

double PenLayer::penUp() const {
  double sum = 0;
  for (std::size_t i = 1; i < strokes.size(); ++i)
    sum += length(strokes[i].front() - strokes[i - 1].back());
  return sum;
}

std::vector<PenLayer> layersIn(const std::string& svg) {
  std::vector<PenLayer> layers;
  for (const std::string& line : linesOf(svg)) {
    if (line.starts_with("<g inkscape"))
      layers.push_back({attribute(line, "inkscape:label"),
                        std::strtod(attribute(line, "stroke-width").c_str(), nullptr),
                        {}});
    if (line.starts_with("<path")) readData(attribute(line, "d"), layers.back().strokes);
  }
  std::erase_if(layers, [](const PenLayer& layer) { return layer.strokes.empty(); });
  return layers;
}

std::string svgOf(const std::string& options) {
  const Folder folder;
  const Outcome outcome =
      supertile(words("render --size 300x200 " + options) + Words{"-o", folder / "x.svg"});
  if (outcome.exitCode != 0) throw std::runtime_error(options + ": " + outcome.err);
  return readFile(folder / "x.svg");
}

std::string complaintsAbout(const std::string& svgFile) {
  std::string complaints;
  for (const char* reader : {"xmllint --noout", "rsvg-convert -w 16 -h 16"}) {
    const Outcome outcome = run(words(reader) + Words{svgFile});
    if (outcome.exitCode != 0) complaints += reader + (": " + outcome.err.substr(0, 200));
  }
  return complaints;
}

}  // namespace supertile::testing
