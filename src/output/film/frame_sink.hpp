#pragma once

#include <filesystem>
#include <memory>

#include "render/image.hpp"
#include "scene/animation/animation.hpp"

namespace supertile {

struct RecordingPlan {
  Film film;
  std::string output;  ///< A folder, a video file, or "-" for raw RGBA on standard output.
  int first = 0;       ///< The frames to draw, up to but not including `end`.
  int end = 0;
  bool resume = false;  ///< Keep the PNGs that an earlier run of the same plan wrote.
};

/// Some rows of one frame. A frame's strips come in order, and a small frame is a single one.
struct FrameStrip {
  int frame = 0;
  Shot shot;
  int top = 0;
  Image rows;

  [[nodiscard]] bool endsFrame() const {
    return top + rows.size.height == shot.viewport.size.height;
  }
};

/// Where the frames of a recording go. Every failure throws RunError.
class FrameSink {
 public:
  FrameSink() = default;
  FrameSink(const FrameSink&) = delete;
  FrameSink& operator=(const FrameSink&) = delete;
  virtual ~FrameSink() = default;

  /// What the user should know before it starts.
  [[nodiscard]] virtual std::vector<std::string> warnings() const { return {}; }
  /// Whether an earlier run has written this frame. It may be called while another is being
  /// written.
  [[nodiscard]] virtual bool has(int /*frame*/, const Shot& /*shot*/) const { return false; }
  /// Whether a later run can go on from where this one stops.
  [[nodiscard]] virtual bool resumes() const { return true; }
  /// Whether it has room for another frame. One that cannot make `write` wait says so here.
  [[nodiscard]] virtual bool ready() const { return true; }
  virtual void write(const FrameStrip& strip) = 0;
  /// Called once, after the last frame or to stop early. Returns where the frames are.
  virtual std::string finish(bool complete) = 0;
};

/// Raw RGBA on standard output.
std::unique_ptr<FrameSink> rawOutput();

}  // namespace supertile
