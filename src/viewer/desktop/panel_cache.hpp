#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "render/screen.hpp"

struct ImDrawData;

namespace supertile {

/// Spares a software driver the rows of the panel that have not changed since the last frame.
/// Drawing them all takes it longer than the picture does.
class PanelCache {
 public:
  /// Calls `render`, which draws `data` on the window, once those rows are cut out of it. Then it
  /// copies them in. ImGui must cover all of `opaque`, which is in pixels.
  void draw(ImDrawData& data, const Box& opaque, const std::function<void()>& render);

 private:
  Size window_;
  Box box_;
  std::unique_ptr<ScreenBackup> backup_;
  /// By band of rows, a hash of all that was drawn on it.
  std::vector<std::uint64_t> hashes_;
  std::uint64_t frame_ = 0;
};

}  // namespace supertile
