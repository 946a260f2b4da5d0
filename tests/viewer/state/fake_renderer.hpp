#pragma once

#include <chrono>
#include <thread>
#include <utility>
#include <vector>

#include "render/renderer.hpp"
#include "scene/framing.hpp"
#include "substitution/catalogue.hpp"
#include "viewer/state/session.hpp"

namespace supertile::testing {

/// Draws nothing, and notes what it was asked for.
class FakeRenderer : public Renderer {
 public:
  [[nodiscard]] std::string description() const override { return "fake"; }
  std::size_t draw(const RasterFrame& frame, Strip rows) override {
    strips.push_back(rows);
    std::this_thread::sleep_for(delay);
    if (deviceMilliseconds > 0) running_ = {deviceMilliseconds, 1.0 * frame.size.width * rows.rows};
    return 1;
  }
  void finish() override { ++waits; }
  std::optional<DrawTime> takeDrawTime() override { return std::exchange(ended_, std::nullopt); }
  void read(Image& image) override { image.resize(shownSize); }
  [[nodiscard]] std::unique_ptr<ScreenImage> makeScreenImage() const override {
    return std::make_unique<NoImage>();
  }
  void show(ScreenImage& /*image*/, Size size, int /*top*/) override {
    shownSize = size;
    ended_ = std::exchange(running_, std::nullopt);
  }
  void release() override { strips.clear(); }

  std::chrono::milliseconds delay{0};  ///< Of each strip.
  double deviceMilliseconds = 0;  ///< For each strip. It is told only after the strip is shown.
  int waits = 0;
  std::vector<Strip> strips;
  Size shownSize;

 private:
  struct NoImage : ScreenImage {
    [[nodiscard]] unsigned id() const override { return 0; }
    void update(const Image& /*image*/, Size /*size*/, int /*top*/) override {}
  };

  std::optional<DrawTime> running_;
  std::optional<DrawTime> ended_;
};

/// A rule's default seed, fitted to a small window.
inline Shot fittedShot(const std::string& rule) {
  Shot shot{sceneOf(loadRule(rule)), {{320, 180}}};
  fitWhatIsMissing(shot, false, false, false);
  return shot;
}

/// A session with no window.
struct FakeWindow {
  explicit FakeWindow(const std::string& rule = "lebesgue") : session(fittedShot(rule), renderer) {}

  /// Runs frames until eased moves have ended.
  void settle() {
    while (session.navigator.moving()) session.advance(0.1);
  }

  FakeRenderer renderer;
  Session session;
};

}  // namespace supertile::testing
