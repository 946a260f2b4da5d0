#pragma once

#include "render/cpu_renderer.hpp"
#include "viewer/state/address_bar.hpp"
#include "viewer/viewer.hpp"
#include "web/browser_host.hpp"
#include "web/page_canvas.hpp"

namespace supertile {

/// The viewer in a worker, which tells it what the page has seen and calls `turn` for each frame.
class PageViewer {
 public:
  /// `address` is the page's, up to any ? or #. With no fragment it shows the last scene.
  PageViewer(const std::string& address, const std::string& fragment, bool embedded, Size size,
             float scale);

  PageCanvas& canvas() { return canvas_; }
  /// Returns how many seconds may pass until the next turn if nothing happens: 0 for the next
  /// frame, and a negative number for any time.
  double turn(bool seen);
  /// The address has changed by other means than this program's.
  void followLink(const std::string& fragment);
  /// Opens and removes a file in the current folder: for the button that asked if it was `chosen`,
  /// and otherwise as a SOURCE.
  void open(const std::string& name, bool chosen);
  /// Into the field that is being edited, or else as a SOURCE.
  void paste(const std::string& text);
  void tell(const std::string& text, bool isError);
  void restoreContext();

 private:
  PageViewer(const std::string& address, const Opening& opening, Size size, float scale);
  void chooseFile();
  void publish();

  BrowserHost host_;
  PageCanvas canvas_;
  CpuRenderer renderer_;
  Viewer viewer_;
  std::optional<AddressBar> address_;  ///< Absent in another's page, whose history is its own.
  FileChooser::Action onChosen_;
  bool typing_ = false;
  std::chrono::steady_clock::time_point published_;
};

}  // namespace supertile
