#pragma once

#include <map>

#include "render/screen.hpp"
#include "viewer/state/jobs/thumbnail_runner.hpp"

namespace supertile {

/// Small pictures for the panel, each drawn in the background when it first comes into view.
class Thumbnails {
 public:
  /// Fills a box of the current ImGui window with the picture that `key` names, once there is one.
  void draw(const std::string& key, const Box& box, std::function<ThumbnailSubject()> subject);
  /// Returns whether some are still to come.
  bool endFrame();
  /// They are drawn again when they are next shown.
  void clear() { pictures_.clear(); }

 private:
  struct Entry {
    std::unique_ptr<ScreenImage> texture;  ///< Null if it could not be drawn.
    bool shown = true;                     ///< In this frame.
  };

  std::map<std::string, Entry> pictures_;
  std::vector<ThumbnailRunner::Request> wanted_;
  ThumbnailRunner runner_;
};

}  // namespace supertile
