#pragma once

#include "base/color.hpp"
#include "curve/winding.hpp"
#include "support/pictures.hpp"

namespace supertile::testing {

/// Cairo's rasteriser, as an independent answer and as a peer. Coordinates are pixels.
class CairoCanvas {
 public:
  /// With `samples` above 1 it draws that much larger, and `coverage` averages down.
  explicit CairoCanvas(Size size, int samples = 1);
  CairoCanvas(const CairoCanvas&) = delete;
  CairoCanvas& operator=(const CairoCanvas&) = delete;
  ~CairoCanvas();

  void clear(Color color);
  void fill(const Polygon& polygon, FillRule rule, Color color = {255, 255, 255});
  /// With round joins and caps.
  void stroke(const Polygon& line, double width, Color color = {255, 255, 255});
  /// These draw in white the path that `keep` has built, and leave it for the next call.
  void keep(const Polygon& points);
  void fillKept(FillRule rule);
  void strokeKept(double width);
  /// Adds to what is there, so that tiles that share an edge leave no seam.
  void add(const Polygon& polygon, Color color);

  /// A premultipliedChannel channel: 0 is red.
  [[nodiscard]] Samples coverage(std::size_t index = kAlpha) const;

 private:
  struct State;

  void trace(const Polygon& points, Color color);

  Size size_;
  int samples_;
  std::unique_ptr<State> state_;
};

}  // namespace supertile::testing
