#pragma once

#include <chrono>
#include <cstdint>
#include <utility>

#include "viewer/state/touches.hpp"
#include "viewer/window/window.hpp"

namespace supertile {

/// A page's canvas as the viewer's window. It hands the page's input to Dear ImGui, and keeps it as
/// events. Places are in the screen's own pixels, from the top left.
class PageCanvas : public Window {
 public:
  enum class Phase : std::uint8_t { Down, Move, Up, Leave };
  struct Modifiers {
    bool control = false;
    bool shift = false;
  };

  PageCanvas(Size size, float scale) : size_(size), scale_(scale) {}

  [[nodiscard]] Size pixels() const override { return size_; }
  [[nodiscard]] float contentScale() const override { return scale_; }
  /// The page's zoom is the user's own choice.
  [[nodiscard]] float leastPanelScale() const override { return scale_; }
  [[nodiscard]] bool touched() const override { return touched_; }
  Size resize(Size /*size*/) override { return size_; }
  void setTitle(const std::string& title) override;
  void toggleFullScreen() override;
  void attachGui() override;
  void detachGui() override;
  void feedGui(const std::vector<Event>& events) override;
  void presentGui(const Box& opaque) override;

  void setScreen(Size size, float scale, bool touched);
  void mouse(Phase phase, Vec place, int button, Modifiers held);
  void wheel(Vec place, Vec notches);
  void finger(Phase phase, Vec place, int finger, double seconds);
  /// `code` and `name` are a KeyboardEvent's code and key. `typed` is 0 unless it prints.
  void key(const std::string& code, const std::string& name, char32_t typed, Modifiers held,
           bool repeat);
  void character(char32_t typed);
  /// Into the field that is being edited.
  void paste(std::string text);
  void redraw() { events_.emplace_back(); }
  std::vector<Event> takeEvents() { return std::exchange(events_, {}); }

 private:
  [[nodiscard]] Vec pointerAt(Vec place) const;
  [[nodiscard]] Vec placeOf(Vec pointer) const;
  void add(const Event& event, int button = 0);

  Size size_;
  float scale_;
  bool touched_ = false;
  std::vector<Event> events_;
  Touches touches_;
  unsigned swiped_ = 0;  ///< ImGui's id of the list under the first finger.
  bool resized_ = false;
  std::string title_;
  std::string clipboard_;
  std::chrono::steady_clock::time_point lastFrame_ = std::chrono::steady_clock::now();
};

}  // namespace supertile
