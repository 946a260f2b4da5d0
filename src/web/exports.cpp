// What JavaScript may call. src/web/worker/program.ts has the same names, with their types.

#include <emscripten/bind.h>

#include "platform/web/helper.hpp"
#include "web/page_viewer.hpp"

namespace supertile {
namespace {

using Text = const std::string&;

std::unique_ptr<PageViewer> openViewer(Text address, Text fragment, bool embedded, int width,
                                       int height, float scale) {
  return std::make_unique<PageViewer>(address, fragment, embedded, Size{width, height}, scale);
}

void setScreen(PageViewer& page, int width, int height, float scale, bool touched) {
  page.canvas().setScreen({width, height}, scale, touched);
}

void mouse(PageViewer& page, int phase, double x, double y, int button, bool control, bool shift) {
  page.canvas().mouse(static_cast<PageCanvas::Phase>(phase), {x, y}, button, {control, shift});
}

void wheel(PageViewer& page, double x, double y, double across, double up) {
  page.canvas().wheel({x, y}, {across, up});
}

void finger(PageViewer& page, int phase, double x, double y, int number, double seconds) {
  page.canvas().finger(static_cast<PageCanvas::Phase>(phase), {x, y}, number, seconds);
}

void key(PageViewer& page, Text code, Text name, unsigned typed, bool control, bool shift,
         bool repeat) {
  page.canvas().key(code, name, typed, {control, shift}, repeat);
}

void character(PageViewer& page, unsigned typed) { page.canvas().character(typed); }

}  // namespace

EMSCRIPTEN_BINDINGS(supertile) {
  emscripten::function("runErrand", runErrand);
  emscripten::class_<PageViewer>("Viewer")
      .constructor(openViewer)
      .function("turn", &PageViewer::turn)
      .function("followLink", &PageViewer::followLink)
      .function("open", &PageViewer::open)
      .function("paste", &PageViewer::paste)
      .function("tell", &PageViewer::tell)
      .function("restoreContext", &PageViewer::restoreContext)
      .function("setScreen", setScreen)
      .function("mouse", mouse)
      .function("wheel", wheel)
      .function("finger", finger)
      .function("key", key)
      .function("character", character);
}

}  // namespace supertile
