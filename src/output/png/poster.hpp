#pragma once

#include "output/job.hpp"
#include "output/png/png_writer.hpp"
#include "render/offscreen_renderer.hpp"

namespace supertile {

/// One PNG, drawn in strips that go straight to disk, so that it may be far larger than memory.
class Poster : public Job {
 public:
  Poster(Renderer& renderer, const Shot& shot, const std::filesystem::path& path);

  [[nodiscard]] int steps() const override {
    return (shot_.viewport.size.height + rows_ - 1) / rows_;
  }
  [[nodiscard]] const char* unit() const override { return "strips"; }
  bool step(int index) override;
  std::string finish(bool complete) override;

 private:
  Shot shot_;
  std::filesystem::path path_;
  int rows_;
  PngWriter writer_;
  OffscreenRenderer offscreen_;
  Image strip_;
};

}  // namespace supertile
