#include "output/film/png_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <utility>

#include "output/embedded_scene.hpp"
#include "output/png/png_writer.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

namespace fs = std::filesystem;

std::string frameName(int frame) { return fmt::format("frame-{:06}.png", frame); }

/// The numbers of the frames in a folder, in order.
std::vector<int> framesIn(const fs::path& folder) {
  std::vector<int> frames;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    int frame = 0;
    std::from_chars(name.data() + (name.find('-') + 1), name.data() + name.size(), frame);
    if (name == frameName(frame)) frames.push_back(frame);
  }
  std::sort(frames.begin(), frames.end());
  return frames;
}

/// Their names: each of a few, and of more the ends of each unbroken run.
std::string listOfFrames(const std::vector<int>& frames) {
  constexpr std::size_t kMostNamed = 8;
  std::vector<std::string> runs;
  std::size_t end = 0;
  for (std::size_t start = 0; start < frames.size() && runs.size() < kMostNamed; start = end) {
    end = start + 1;
    while (frames.size() > kMostNamed && end < frames.size() && frames[end] == frames[end - 1] + 1)
      ++end;
    runs.push_back(frameName(frames[start]) +
                   (end - start > 1 ? " to " + frameName(frames[end - 1]) : ""));
  }
  return fmt::format("{}{}", fmt::join(runs, ", "), end < frames.size() ? " and more" : "");
}

FolderLock lockFrames(const RecordingPlan& plan) {
  makeFolder(plan.output);
  return {plan.output, plan.first, plan.end - plan.first, "the same frames in " + plan.output};
}

class PngFolder : public FrameSink {
 public:
  explicit PngFolder(const RecordingPlan& plan) : plan_(plan), lock_(lockFrames(plan)) {}

  [[nodiscard]] std::vector<std::string> warnings() const override {
    std::vector<int> stale = framesIn(plan_.output);
    // Outside its range, a job looks closer only if a frame next to the range is another film's:
    // each of many shards would otherwise read all that the others have written.
    const auto foreign = [&](int frame) { return !holds(frame, plan_.film.shotAt(frame)); };
    const auto before = std::lower_bound(stale.begin(), stale.end(), plan_.first);
    const auto after = std::lower_bound(stale.begin(), stale.end(), plan_.end);
    const bool mixed = (before != stale.begin() && foreign(before[-1])) ||
                       (after != stale.end() && *after < plan_.film.frames && foreign(*after));
    std::erase_if(stale, [&](int frame) {
      const bool ours = frame >= plan_.first && frame < plan_.end;
      return ours || (frame < plan_.film.frames && !(mixed && foreign(frame)));
    });
    if (stale.empty()) return {};
    return {fmt::format(
        "{} also holds {} older frame{} that this film does not replace: {}. Remove {} before you "
        "use the folder as one film.",
        plan_.output, stale.size(), stale.size() == 1 ? "" : "s", listOfFrames(stale),
        stale.size() == 1 ? "it" : "them")};
  }

  [[nodiscard]] bool has(int frame, const Shot& shot) const override {
    return plan_.resume && holds(frame, shot) && endsLikeAPng(pathOf(frame));
  }

  void write(const FrameStrip& strip) override {
    if (strip.top == 0) {
      writer_ =
          std::make_unique<PngWriter>(OutputFile(pathOf(strip.frame), Content::Png), strip.shot);
    }
    writer_->addRows(strip.rows.pixels);
    if (strip.endsFrame()) std::exchange(writer_, nullptr)->finish();
  }

  std::string finish(bool /*complete*/) override { return plan_.output; }

 private:
  [[nodiscard]] fs::path pathOf(int frame) const {
    return fs::path(plan_.output) / frameName(frame);
  }

  [[nodiscard]] bool holds(int frame, const Shot& shot) const {
    try {
      return readEmbeddedScene(pathOf(frame)) == writeScene(shot);
    } catch (const InputError&) {
      return false;
    }
  }

  RecordingPlan plan_;
  FolderLock lock_;
  std::unique_ptr<PngWriter> writer_;
};

}  // namespace

std::unique_ptr<FrameSink> pngFolder(const RecordingPlan& plan) {
  return std::make_unique<PngFolder>(plan);
}

}  // namespace supertile
