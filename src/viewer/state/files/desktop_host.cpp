#include "output/cairo/cairo_sheet.hpp"
#include "output/film/png_folder.hpp"
#include "output/film/recording.hpp"
#include "viewer/state/host.hpp"

namespace supertile {
namespace {

class DesktopHost : public Host {
 public:
  [[nodiscard]] bool sharesFolders() const override { return true; }
  [[nodiscard]] std::string address() const override { return ""; }
  [[nodiscard]] std::vector<SheetFormat> sheetFormats() const override {
    return {kSheetFormats.begin(), kSheetFormats.end()};
  }
  [[nodiscard]] std::vector<FilmFormat> filmFormats() const override {
    return {{"MP4", ".mp4"}, {"WebM", ".webm"}, {"GIF", ".gif"}, {"PNGs", ""}};
  }
  [[nodiscard]] std::unique_ptr<FrameSink> filmSink(const RecordingPlan& plan) const override {
    return sinkFor(plan);
  }
  [[nodiscard]] std::unique_ptr<FrameSink> flightSink(const RecordingPlan& plan,
                                                      Size /*size*/) const override {
    return pngFolder(plan);
  }
};

}  // namespace

const Host& desktopHost() {
  static const DesktopHost kHost;
  return kHost;
}

}  // namespace supertile
