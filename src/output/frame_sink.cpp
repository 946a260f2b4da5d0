#include "output/frame_sink.hpp"

#include <fmt/format.h>

#include "math/error.hpp"
#include "output/embedded_scene.hpp"
#include "output/png_writer.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

class PngFolder : public FrameSink {
 public:
  explicit PngFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
    makeFolder(folder_);
  }

  [[nodiscard]] bool has(int index, const Shot& shot) const override {
    try {
      return readEmbeddedScene(pathOf(index)) == writeScene(shot);
    } catch (const InputError&) {
      return false;
    }
  }

  void write(int index, const Image& image, const Shot& shot) override {
    writePng({pathOf(index), Content::Png}, image, shot);
  }

 private:
  [[nodiscard]] std::filesystem::path pathOf(int index) const {
    return folder_ / fmt::format("frame-{:06}.png", index);
  }

  std::filesystem::path folder_;
};

class RawOutput : public FrameSink {
 public:
  void write(int /*index*/, const Image& image, const Shot& /*shot*/) override {
    output_.write(std::as_bytes(std::span(image.pixels)));
  }

 private:
  OutputFile output_ = OutputFile::standardOutput();
};

}  // namespace

std::unique_ptr<FrameSink> pngFolder(const std::filesystem::path& folder) {
  return std::make_unique<PngFolder>(folder);
}

std::unique_ptr<FrameSink> rawOutput() { return std::make_unique<RawOutput>(); }

}  // namespace supertile
