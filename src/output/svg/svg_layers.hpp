#pragma once

#include <deque>
#include <functional>

#include "paint/vector/figure_sink.hpp"
#include "platform/spool.hpp"

namespace supertile {

/// Takes a text piece by piece.
using TextSink = std::function<void(std::string_view)>;
/// Takes the number of vertices that a figure has so far, now and then. It may throw.
using VertexWatch = std::function<void(double)>;

/// One layer of a figure as SVG path data, which waits in a spool until the figure is complete.
class SvgLayer : public PathSink {
 public:
  /// The data of one `path` element.
  struct Element {
    std::vector<Spool::Block> blocks;
    std::size_t bytes = 0;
  };

  /// What the layers of a figure share.
  struct Common {
    VertexWatch watch;
    std::size_t vertices = 0;
    Spool spool{};
  };

  SvgLayer(FigureLayer layerStyle, FigureSink::Role layerRole, Common& common)
      : style(std::move(layerStyle)), role(layerRole), common_(common) {}

  void add(Vec p) override;
  void end() override;

  /// None for an empty layer, and one unless it is long. No path is divided between two.
  [[nodiscard]] const std::vector<Element>& finish();
  void write(const Element& element, const TextSink& sink) const;

  FigureLayer style;
  FigureSink::Role role;

 private:
  void flush();

  Common& common_;
  std::vector<Element> elements_;
  std::string text_;
  std::size_t points_ = 0;  ///< Of the path in hand.
};

class SvgLayers : public FigureSink {
 public:
  explicit SvgLayers(VertexWatch watch) : common_{std::move(watch)} {}

  PathSink& addLayer(const FigureLayer& style, Role role) override {
    return layers.emplace_back(style, role, common_);
  }

  std::deque<SvgLayer> layers;

 private:
  SvgLayer::Common common_;
};

}  // namespace supertile
