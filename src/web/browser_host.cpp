#include "web/browser_host.hpp"

#include <supertile/error.hpp>

#include "output/png/png_writer.hpp"
#include "platform/web/bridge.hpp"

namespace supertile {
namespace {

namespace fs = std::filesystem;

/// Hands frames to a Film of src/web/worker/film.ts, which takes pixels for a video and PNGs for an
/// archive.
class FilmDownload : public FrameSink {
 public:
  /// A name with no extension asks for the archive.
  FilmDownload(const fs::path& name, Size size, double fps)
      : film_(bridge().call<emscripten::val>("startFilm", name.stem().string(),
                                             name.extension().string(), size.width, size.height,
                                             fps)) {}

  [[nodiscard]] bool resumes() const override { return false; }
  [[nodiscard]] bool ready() const override { return film_.call<bool>("ready"); }

  void write(const FrameStrip& strip) override {
    constexpr const char* kFrame = "/tmp/frame.png";
    if (const auto failure = film_["failure"].as<std::string>(); !failure.empty())
      throw RunError(failure);
    if (film_["takesPixels"].as<bool>())
      return film_.call<void>("addRows", viewOf(strip.rows.pixels));
    if (strip.top == 0)
      png_ = std::make_unique<PngWriter>(OutputFile(kFrame, Content::Png), strip.shot);
    png_->addRows(strip.rows.pixels);
    if (!strip.endsFrame()) return;
    std::exchange(png_, nullptr)->finish();
    film_.call<void>("addPng", std::string(kFrame));
  }

  std::string finish(bool /*complete*/) override { return film_.call<std::string>("finish"); }

 private:
  emscripten::val film_;
  std::unique_ptr<PngWriter> png_;
};

class FlightDownload : public FilmDownload {
 public:
  FlightDownload(const RecordingPlan& plan, Size size)
      : FilmDownload("flight.mp4", size, plan.film.fps), folder_(plan.output) {}

  std::string finish(bool complete) override {
    // Whatever is in the current folder is downloaded.
    fs::copy(folder_, ".");
    fs::remove_all(folder_);
    return "your downloads, as " + FilmDownload::finish(complete);
  }

 private:
  fs::path folder_;
};

}  // namespace

std::unique_ptr<FrameSink> BrowserHost::filmSink(const RecordingPlan& plan) const {
  const fs::path output = plan.output;
  return std::make_unique<FilmDownload>(output.has_filename() ? output : output.parent_path(),
                                        plan.film.shotAt(0).viewport.size, plan.film.fps);
}

std::unique_ptr<FrameSink> BrowserHost::flightSink(const RecordingPlan& plan, Size size) const {
  return std::make_unique<FlightDownload>(plan, size);
}

}  // namespace supertile
