#pragma once

#include "output/film/frame_sink.hpp"
#include "output/sheet/sheet.hpp"

namespace supertile {

/// What differs for the user's files between a desktop and a browser.
class Host {
 public:
  struct FilmFormat {
    const char* name;
    const char* extension;  ///< Empty for numbered PNGs.
  };

  Host() = default;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  virtual ~Host() = default;

  /// Whether the user sees the program's folders. Otherwise a file is opened by handing a copy
  /// over, and whatever is saved in the current folder is downloaded.
  [[nodiscard]] virtual bool sharesFolders() const = 0;
  /// What a link starts with, before its #. Empty if the program has no address.
  [[nodiscard]] virtual std::string address() const = 0;
  /// The one for papers comes first.
  [[nodiscard]] virtual std::vector<SheetFormat> sheetFormats() const = 0;
  [[nodiscard]] virtual std::vector<FilmFormat> filmFormats() const = 0;
  [[nodiscard]] virtual std::unique_ptr<FrameSink> filmSink(const RecordingPlan& plan) const = 0;
  /// For a live recording, whose output is a folder that also gets its keyframes.
  [[nodiscard]] virtual std::unique_ptr<FrameSink> flightSink(const RecordingPlan& plan,
                                                              Size size) const = 0;
};

/// That of a program which shares the user's folders, and runs ffmpeg.
const Host& desktopHost();

}  // namespace supertile
