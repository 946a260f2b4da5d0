#include "support/cairo_canvas.hpp"

#include <cairo.h>

#include <array>

namespace supertile::testing {

struct CairoCanvas::State {
  cairo_surface_t* surface;
  cairo_t* context;
};

CairoCanvas::CairoCanvas(Size size, int samples)
    : size_(size), samples_(samples), state_(std::make_unique<State>()) {
  state_->surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.width * samples, size.height * samples);
  state_->context = cairo_create(state_->surface);
  cairo_scale(state_->context, samples, samples);
  cairo_set_line_join(state_->context, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(state_->context, CAIRO_LINE_CAP_ROUND);
}

CairoCanvas::~CairoCanvas() {
  cairo_destroy(state_->context);
  cairo_surface_destroy(state_->surface);
}

void CairoCanvas::trace(const Polygon& points, Color color) {
  cairo_set_source_rgba(state_->context, color.red / 255.0, color.green / 255.0, color.blue / 255.0,
                        color.alpha / 255.0);
  for (const Vec p : points) cairo_line_to(state_->context, p.x, p.y);
}

void CairoCanvas::clear(Color color) {
  trace({}, color);
  cairo_paint(state_->context);
}

void CairoCanvas::fill(const Polygon& polygon, FillRule rule, Color color) {
  trace(polygon, color);
  cairo_set_fill_rule(state_->context, rule == FillRule::EvenOdd ? CAIRO_FILL_RULE_EVEN_ODD
                                                                 : CAIRO_FILL_RULE_WINDING);
  cairo_fill(state_->context);
}

void CairoCanvas::stroke(const Polygon& line, double width, Color color) {
  trace(line, color);
  cairo_set_line_width(state_->context, width);
  cairo_stroke(state_->context);
}

void CairoCanvas::keep(const Polygon& points) { trace(points, {}); }

void CairoCanvas::fillKept(FillRule rule) {
  trace({}, {255, 255, 255});
  cairo_set_fill_rule(state_->context, rule == FillRule::EvenOdd ? CAIRO_FILL_RULE_EVEN_ODD
                                                                 : CAIRO_FILL_RULE_WINDING);
  cairo_fill_preserve(state_->context);
}

void CairoCanvas::strokeKept(double width) {
  trace({}, {255, 255, 255});
  cairo_set_line_width(state_->context, width);
  cairo_stroke_preserve(state_->context);
}

void CairoCanvas::add(const Polygon& polygon, Color color) {
  cairo_set_operator(state_->context, CAIRO_OPERATOR_ADD);
  fill(polygon, FillRule::NonZero, color);
  cairo_set_operator(state_->context, CAIRO_OPERATOR_OVER);
}

Samples CairoCanvas::coverage(std::size_t index) const {
  constexpr std::array<unsigned, 4> kShifts{16, 8, 0, 24};
  cairo_surface_flush(state_->surface);
  const unsigned char* data = cairo_image_surface_get_data(state_->surface);
  const std::ptrdiff_t stride = cairo_image_surface_get_stride(state_->surface);
  Samples plane(static_cast<std::size_t>(size_.width) * static_cast<std::size_t>(size_.height));
  for (int y = 0; y < size_.height * samples_; ++y) {
    const auto* row = reinterpret_cast<const std::uint32_t*>(data + y * stride);
    for (int x = 0; x < size_.width * samples_; ++x) {
      const int pixel = y / samples_ * size_.width + x / samples_;
      plane[static_cast<std::size_t>(pixel)] +=
          ((row[x] >> kShifts[index]) & 255U) / (1.0 * samples_ * samples_);
    }
  }
  return plane;
}

}  // namespace supertile::testing
