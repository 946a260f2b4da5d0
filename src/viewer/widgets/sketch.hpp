#pragma once

#include <imgui.h>

#include "base/color.hpp"
#include "math/region.hpp"

namespace supertile {

ImU32 toImGui(Color color);

/// A small drawing in the current ImGui window, fitted to `bounds`, y up.
class Sketch {
 public:
  Sketch(const char* id, const Box& bounds, float width, float height);

  /// Where the user has just clicked, if they have.
  [[nodiscard]] std::optional<Vec> click() const { return click_; }

  void fill(const Region& region, ImU32 color) const;
  void outline(const Polygon& polygon, ImU32 color, float width = 1) const;
  void arrow(Vec from, Vec to, ImU32 color) const;
  /// Text on a dark disc.
  void badge(Vec at, const std::string& text) const;

 private:
  [[nodiscard]] ImVec2 onScreen(Vec p) const;

  Transform toScreen_;
  std::optional<Vec> click_;
};

}  // namespace supertile
