#include "output/frame_sink.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "output/png_writer.hpp"

namespace supertile {
namespace {

class PngFolder : public FrameSink {
 public:
  explicit PngFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
    makeFolder(folder_);
  }

  void write(int index, const Image& image) override {
    writePng(folder_ / fmt::format("frame-{:06}.png", index), image);
  }

 private:
  std::filesystem::path folder_;
};

class RawOutput : public FrameSink {
 public:
  void write(int /*index*/, const Image& image) override {
    writeAll(STDOUT_FILENO, std::as_bytes(std::span(image.pixels)), "standard output");
  }
};

}  // namespace

std::unique_ptr<FrameSink> pngFolder(const std::filesystem::path& folder) {
  return std::make_unique<PngFolder>(folder);
}

std::unique_ptr<FrameSink> rawOutput() { return std::make_unique<RawOutput>(); }

}  // namespace supertile
