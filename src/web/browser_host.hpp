#pragma once

#include "viewer/state/host.hpp"

namespace supertile {

/// The program's folders are in memory, and its films go to the browser's encoder.
class BrowserHost : public Host {
 public:
  explicit BrowserHost(std::string address) : address_(std::move(address)) {}

  [[nodiscard]] bool sharesFolders() const override { return false; }
  [[nodiscard]] std::string address() const override { return address_; }
  [[nodiscard]] std::vector<SheetFormat> sheetFormats() const override { return {kSvgSheet}; }
  [[nodiscard]] std::vector<FilmFormat> filmFormats() const override {
    return {{"MP4", ".mp4"}, {"WebM", ".webm"}, {"PNGs", ""}};
  }
  [[nodiscard]] std::unique_ptr<FrameSink> filmSink(const RecordingPlan& plan) const override;
  [[nodiscard]] std::unique_ptr<FrameSink> flightSink(const RecordingPlan& plan,
                                                      Size size) const override;

 private:
  std::string address_;
};

}  // namespace supertile
