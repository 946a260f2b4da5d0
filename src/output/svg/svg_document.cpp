#include "output/svg/svg_document.hpp"

#include <fmt/format.h>

#include "output/embedded_scene.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

using Role = FigureSink::Role;

/// Without isolation, a viewer may clip each element apart, and so thicken the border.
std::string clipAttributes(std::string_view id) {
  return fmt::format(R"svg( clip-path="url(#{})" style="isolation:isolate")svg", id);
}

std::string sizeAttributes(const Viewport& viewport) {
  const auto side = [&](int pixels) {
    return viewport.dpi > 0 ? fmt::format("{:.6g}mm", pixels * 25.4 / viewport.dpi)
                            : std::to_string(pixels);
  };
  return fmt::format(R"(width="{}" height="{}" viewBox="0 0 {} {}")", side(viewport.size.width),
                     side(viewport.size.height), viewport.size.width, viewport.size.height);
}

class Document {
 public:
  Document(const TextSink& sink, const Shot& shot, SvgLayers& drawn) : sink_(sink), shot_(shot) {
    for (SvgLayer& layer : drawn.layers) {
      if (layer.finish().empty()) continue;
      if (layer.role == Role::Seed) {
        seed_ = &layer;
      } else if (layer.role == Role::Ground) {
        ground_ = &layer;
      } else {
        layers_.push_back(&layer);
      }
    }
  }

  void write() {
    text(fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" {} "
        "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<metadata>{}</metadata>\n",
        sizeAttributes(shot_.viewport), sceneElement(writeScene(shot_))));
    if (picture() && shot_.scene.background.alpha > 0) writeBackground();
    writeUnderlay();
    writeClip("seed", seed_);
    for (std::size_t i = 0; i < layers_.size(); ++i) writeLayer(i);
    text("</svg>\n");
  }

 private:
  [[nodiscard]] bool picture() const { return shot_.scene.vectorStyle == VectorStyle::Picture; }

  void text(std::string_view markup) {
    sink_(markup);
    unbroken_ += markup.size();
  }

  void openLayer(std::string_view name, std::string_view attributes) {
    text(fmt::format("<g inkscape:groupmode=\"layer\" inkscape:label=\"{}\" {}>\n",
                     xmlEscaped(name), attributes));
  }

  void writePaths(SvgLayer& layer, std::string_view attributes) {
    // libxml2 also gives up after 10 MB of input in which it found no place to drop what it had
    // read. It finds one in blank space that spans a few of its reads of 4,000 bytes.
    constexpr std::size_t kBlankBytes = 16'000;
    for (const SvgLayer::Element& element : layer.finish()) {
      if (unbroken_ + element.bytes > kLongestSvgPath) {
        text(std::string(kBlankBytes, ' ') + "\n");
        unbroken_ = 0;
      }
      text(fmt::format(R"(<path {}d=")", attributes));
      layer.write(element, sink_);
      unbroken_ += element.bytes;
      text("\"/>\n");
    }
  }

  void writeClip(std::string_view id, SvgLayer* region) {
    if (region == nullptr) return;
    text(fmt::format("<clipPath id=\"{}\">", id));
    writePaths(*region, "");
    text("</clipPath>\n");
  }

  void writeBackground() {
    const Box area = printableArea(shot_);
    openLayer("background", paintAttributes("fill", shot_.scene.background, "fill-opacity"));
    text(fmt::format("<rect {}width=\"{}\" height=\"{}\"/>\n</g>\n",
                     area.low.x > 0 ? fmt::format(R"(x="{0}" y="{0}" )", area.low.x) : "",
                     area.size().x, area.size().y));
  }

  /// Viewers blend each layer's edges with what is below, which would let the background show
  /// between tiles. Beneath each edge goes the colour of the earlier of its two layers, which makes
  /// the mix exact.
  void writeUnderlay() {
    std::size_t tiles = 0;
    std::size_t elements = 0;
    for (; tiles < layers_.size() && layers_[tiles]->role == Role::Tiles; ++tiles) {
      if (layers_[tiles]->style.color.alpha < 255) return;
      elements += layers_[tiles]->finish().size();
    }
    const Color beneath = ground_ != nullptr ? ground_->style.color : Color{0, 0, 0, 0};
    if (elements < 2 && beneath.alpha == 0) return;
    writeClip("ground", ground_);
    openLayer("seams", fmt::format(R"(fill="none" stroke-width="2.5"{})",
                                   ground_ == nullptr ? "" : clipAttributes("ground")));
    if (beneath.alpha > 0) {
      text(fmt::format("<rect width=\"100%\" height=\"100%\" {}/>\n",
                       paintAttributes("fill", beneath, "fill-opacity")));
    }
    for (std::size_t i = tiles; i-- > 0;) {
      text(fmt::format("<use xlink:href=\"#path{}\" {}/>\n", i,
                       paintAttributes("stroke", layers_[i]->style.color, "stroke-opacity")));
    }
    text("</g>\n");
  }

  void writeLayer(std::size_t index) {
    SvgLayer& layer = *layers_[index];
    const bool divided = layer.finish().size() > 1;
    // Programs that drive pens take a layer's number from the first digits of its label.
    openLayer(picture() ? layer.style.name : fmt::format("{} {}", index + 1, layer.style.name),
              styleAttributes(layer.style, divided) +
                  (layer.role == Role::Edges && seed_ != nullptr ? clipAttributes("seed") : ""));
    const std::string id = fmt::format("id=\"path{}\"", index);
    if (divided) text("<g " + id + ">\n");
    writePaths(layer, divided ? "" : id + " ");
    text(divided ? "</g>\n</g>\n" : "</g>\n");
  }

  const TextSink& sink_;
  const Shot& shot_;
  std::vector<SvgLayer*> layers_;
  SvgLayer* ground_ = nullptr;
  SvgLayer* seed_ = nullptr;
  std::size_t unbroken_ = 0;  ///< Bytes since the last blank space.
};

}  // namespace

std::string paintAttributes(std::string_view property, Color color, std::string_view opacity) {
  const std::string opaque =
      fmt::format(R"({}="{}")", property, toString(Color{color.red, color.green, color.blue}));
  return color.alpha == 255
             ? opaque
             : fmt::format(R"({} {}="{:.4f}")", opaque, opacity, color.alpha / 255.0);
}

std::string styleAttributes(const FigureLayer& style, bool divided) {
  if (style.strokeWidth > 0) {
    return fmt::format(
        R"(fill="none" {} stroke-width="{}")",
        paintAttributes("stroke", style.color, divided ? "opacity" : "stroke-opacity"),
        style.strokeWidth);
  }
  return fmt::format(R"({} fill-rule="{}")",
                     paintAttributes("fill", style.color, divided ? "opacity" : "fill-opacity"),
                     style.rule == FillRule::EvenOdd ? "evenodd" : "nonzero");
}

void writeSvgDocument(const TextSink& sink, const Shot& shot, SvgLayers& drawn) {
  Document(sink, shot, drawn).write();
}

}  // namespace supertile
