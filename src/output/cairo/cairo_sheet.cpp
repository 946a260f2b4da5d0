#include "output/cairo/cairo_sheet.hpp"

#include <cairo-ft.h>
#include <cairo-pdf.h>
#include <fmt/format.h>
#include <supertile/error.hpp>

#include <exception>

#include "base/text.hpp"

namespace supertile {
namespace {

template <class Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

/// Takes Cairo's output to a sink, and keeps what that throws from passing through C.
struct Outlet {
  const TextSink& sink;
  std::exception_ptr failure = nullptr;

  static cairo_status_t write(void* self, const unsigned char* bytes, unsigned count) {
    auto& outlet = *static_cast<Outlet*>(self);
    try {
      outlet.sink({reinterpret_cast<const char*>(bytes), count});
      return CAIRO_STATUS_SUCCESS;
    } catch (const std::exception&) {
      outlet.failure = std::current_exception();
      return CAIRO_STATUS_WRITE_ERROR;
    }
  }

  void require(cairo_status_t status) const {
    if (failure) std::rethrow_exception(failure);
    if (status != CAIRO_STATUS_SUCCESS)
      throw RunError(
          fmt::format("Cairo could not draw the page: {}.", cairo_status_to_string(status)));
  }
};

/// The program's own, so that a figure is the same on every machine.
Owned<cairo_font_face_t> figureFont() {
  static constexpr cairo_user_data_key_t kLibraryKey{};
  const std::string_view file = embeddedFigureFonts().front().content;
  FT_Library library = nullptr;
  FT_Face face = nullptr;
  if (FT_Init_FreeType(&library) != 0 ||
      FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(file.data()), std::ssize(file),
                         0, &face) != 0)
    throw RunError("FreeType could not read the figures' font.");
  Owned<cairo_font_face_t> font(cairo_ft_font_face_create_for_ft_face(face, FT_LOAD_NO_HINTING),
                                cairo_font_face_destroy);
  // Cairo may keep the font in its cache.
  cairo_font_face_set_user_data(font.get(), &kLibraryKey, library,
                                [](void* own) { FT_Done_FreeType(static_cast<FT_Library>(own)); });
  return font;
}

/// Cairo stops at a control character or at one that Unicode keeps from use.
std::string printable(const std::string& text) {
  std::string plain = validUtf8(text);
  std::ranges::replace_if(
      plain, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  for (const char* unused : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = plain.find(unused)) != std::string::npos;)
      plain.replace(at, 3, "\uFFFD");
  }
  return plain;
}

void setColor(cairo_t* pen, Color color) {
  cairo_set_source_rgba(pen, color.red / 255.0, color.green / 255.0, color.blue / 255.0,
                        color.alpha / 255.0);
}

void trace(cairo_t* pen, const std::vector<Polygon>& paths, bool closed) {
  for (const Polygon& path : paths) {
    cairo_new_sub_path(pen);
    for (const Vec p : path) cairo_line_to(pen, p.x, p.y);
    if (closed) cairo_close_path(pen);
  }
}

void drawPaths(cairo_t* pen, const Sheet::Paths& paths) {
  const FigureLayer& layer = paths.layer;
  cairo_save(pen);
  for (const auto& clip : paths.clips) {
    trace(pen, *clip, true);
    cairo_clip(pen);
  }
  setColor(pen, layer.color);
  trace(pen, layer.paths, layer.closed);
  cairo_set_line_width(pen, layer.strokeWidth);
  cairo_set_fill_rule(
      pen, layer.rule == FillRule::EvenOdd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
  layer.strokeWidth > 0 ? cairo_stroke(pen) : cairo_fill(pen);
  cairo_restore(pen);
}

void drawText(cairo_t* pen, const Sheet::Text& text, Color background) {
  const std::string words = printable(text.text);
  cairo_set_font_size(pen, text.size);
  cairo_text_extents_t extents{};
  cairo_text_extents(pen, words.c_str(), &extents);
  const Vec start = text.at - Vec{text.anchor * extents.x_advance, 0};
  if (text.halo > 0 && background.alpha == 255) {
    cairo_move_to(pen, start.x, start.y);
    cairo_text_path(pen, words.c_str());
    setColor(pen, background);
    cairo_set_line_width(pen, 2 * text.halo);
    cairo_stroke(pen);
  }
  setColor(pen, text.color);
  cairo_move_to(pen, start.x, start.y);
  cairo_show_text(pen, words.c_str());
  cairo_new_path(pen);
}

/// `scale` is the surface's units in a point.
cairo_status_t draw(const Sheet& sheet, cairo_surface_t* surface, double scale) {
  const Owned<cairo_t> context(cairo_create(surface), cairo_destroy);
  cairo_t* pen = context.get();
  if (sheet.background.alpha > 0) {
    setColor(pen, sheet.background);
    cairo_paint(pen);
  }
  cairo_scale(pen, scale, scale);
  cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
  for (const Sheet::Paths& paths : sheet.paths) drawPaths(pen, paths);
  const Owned<cairo_font_options_t> options(cairo_font_options_create(),
                                            cairo_font_options_destroy);
  cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  cairo_set_font_options(pen, options.get());
  cairo_set_font_face(pen, figureFont().get());
  for (const Sheet::Text& text : sheet.texts) drawText(pen, text, sheet.background);
  return cairo_status(pen);
}

}  // namespace

void writeSheetAsPdf(const Sheet& sheet, const TextSink& sink) {
  // In points. Cairo's coordinates have 23 bits before the point, and 8 after it.
  constexpr double kLongestSide = 4e6;
  constexpr double kShortestSide = 1;
  if (std::max(sheet.size.x, sheet.size.y) > kLongestSide ||
      std::max(sheet.size.x, sheet.size.y) < kShortestSide) {
    throw InputError(fmt::format(
        "a PDF's longer side must be from {:.2f} mm to {:.0f} m. Change --width-mm or --dpi.",
        kShortestSide / kPointsInMillimetre, kLongestSide / kPointsInMillimetre / 1000));
  }
  Outlet outlet{sink};
  const Owned<cairo_surface_t> surface(
      cairo_pdf_surface_create_for_stream(Outlet::write, &outlet, sheet.size.x, sheet.size.y),
      cairo_surface_destroy);
  // pdfTeX warns of a later version.
  cairo_pdf_surface_restrict_to_version(surface.get(), CAIRO_PDF_VERSION_1_5);
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_TITLE,
                                 printable(sheet.title).c_str());
  outlet.require(draw(sheet, surface.get(), 1));
  cairo_surface_finish(surface.get());
  outlet.require(cairo_surface_status(surface.get()));
}

void writeSheetAsPng(const Sheet& sheet, const TextSink& sink) {
  // The first is Cairo's limit, and the second is 400 MB.
  constexpr double kLongestSide = 32'767;
  constexpr double kMostPixels = 1e8;
  const double scale = sheet.dpi / kPointsInInch;
  const auto pixels = [&](double points) {
    return std::max(1.0, std::ceil(points * scale - 1e-6));
  };
  const Vec size{pixels(sheet.size.x), pixels(sheet.size.y)};
  if (std::max(size.x, size.y) > kLongestSide || size.x * size.y > kMostPixels) {
    throw InputError(
        fmt::format("this figure would have {:.0f}x{:.0f} pixels, and may have {:.0f} a side and "
                    "{:.0f} in all. Lower --dpi, or write a PDF.",
                    size.x, size.y, kLongestSide, kMostPixels));
  }
  const Owned<cairo_surface_t> surface(
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, static_cast<int>(size.x),
                                 static_cast<int>(size.y)),
      cairo_surface_destroy);
  Outlet outlet{sink};
  outlet.require(draw(sheet, surface.get(), scale));
  outlet.require(cairo_surface_write_to_png_stream(surface.get(), Outlet::write, &outlet));
}

}  // namespace supertile
