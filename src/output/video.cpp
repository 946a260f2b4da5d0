#include "output/video.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <utility>

#include "math/error.hpp"
#include "math/text.hpp"
#include "output/ffmpeg.hpp"
#include "output/output_file.hpp"
#include "substitution/text_file.hpp"

namespace supertile {
namespace {

namespace fs = std::filesystem;

constexpr int kFramesInPart = 150;

// ffmpeg converts with BT.601 unless told otherwise, while players assume BT.709.
constexpr std::string_view kToYuv =
    "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_inp,format=yuv420p "
    "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv";

struct VideoFormat {
  std::string_view extension;
  std::string_view partExtension;
  std::string_view codec;
};

/// A GIF's palette needs all frames, so its parts are lossless. H.264 goes without B-frames, which
/// would give a very short part timestamps that do not join on.
constexpr std::array<VideoFormat, 3> kVideoFormats{{
    {".mp4", ".mp4", "-c:v libx264 -crf 16 -preset fast -bf 0"},
    {".webm", ".webm", "-c:v libvpx-vp9 -crf 22 -b:v 0 -cpu-used 5 -row-mt 1"},
    {".gif", ".nut", "-c:v ffv1 -pix_fmt bgr0"},
}};

const VideoFormat* formatOf(const fs::path& path) {
  for (const VideoFormat& format : kVideoFormats) {
    if (format.extension == lowercase(path.extension().string())) return &format;
  }
  return nullptr;
}

std::vector<std::string> asWords(const std::string& text) {
  const std::vector<std::string_view> pieces = split(text, ' ');
  return {pieces.begin(), pieces.end()};
}

class VideoFile : public FrameSink {
 public:
  VideoFile(const fs::path& path, double fps, int first, const std::string& identity, bool resume)
      : file_(path, Content::Other),
        folder_(path.string() + ".parts"),
        format_(*formatOf(path)),
        fps_(fps),
        end_(first) {
    std::error_code ignored;
    const fs::path label = folder_ / "recording.txt";
    const bool ours = fs::exists(label, ignored);
    if (!ours && fs::exists(folder_, ignored) && !fs::is_empty(folder_, ignored)) {
      throw RunError(
          fmt::format("{} is in the way of the video's parts. Move it, or choose another name.",
                      folder_.string()));
    }
    const std::string stamp = fmt::format("Parts of a supertile recording: {:016x}\n",
                                          std::hash<std::string>{}(identity));
    if (resume && ours && readTextFile(label) != stamp) {
      throw InputError(
          fmt::format("{} holds parts of another recording. Give the same options as then, or "
                      "start afresh without --resume.",
                      folder_.string()));
    }
    if (!resume) fs::remove_all(folder_, ignored);
    makeFolder(folder_);
    saveText(label, Content::Other, stamp);
    findParts();
    resumedTo_ = end_;
  }

  VideoFile(const VideoFile&) = delete;
  VideoFile& operator=(const VideoFile&) = delete;

  ~VideoFile() override {
    ffmpeg_.reset();
    std::error_code ignored;
    if (parts_.empty()) fs::remove_all(folder_, ignored);
  }

  [[nodiscard]] bool has(int index, const Shot& /*shot*/) const override {
    return index < resumedTo_;
  }

  void write(int /*index*/, const Image& image, const Shot& /*shot*/) override {
    if (!ffmpeg_) startPart(image.size);
    ffmpeg_->write(std::as_bytes(std::span(image.pixels)));
    if (++inPart_ == kFramesInPart) endPart();
  }

  void finish(bool complete) override {
    if (ffmpeg_) endPart();
    if (parts_.empty()) return;
    std::string list;
    for (const auto& [from, to] : parts_)
      list += fmt::format("file {}\nduration {:.6f}\n", partName(from, to), (to - from) / fps_);
    saveText(folder_ / "parts.txt", Content::Other, list);
    const std::string input = "-f concat -i parts.txt ";
    const std::string whole = fmt::format("whole{}", format_.extension);
    if (format_.extension == ".gif") {
      Ffmpeg(folder_, asWords(input + "-vf palettegen=reserve_transparent=0 palette.png")).finish();
      Ffmpeg(folder_,
             asWords(input + "-i palette.png -lavfi paletteuse=dither=none -loop 0 " + whole))
          .finish();
    } else {
      Ffmpeg(folder_,
             asWords(input +
                     (format_.extension == ".mp4" ? "-c copy -movflags +faststart " : "-c copy ") +
                     whole))
          .finish();
    }
    file_.adopt(folder_ / whole);
    file_.commit();
    if (complete) parts_.clear();
  }

 private:
  [[nodiscard]] std::string partName(int from, int to) const {
    return fmt::format("{:07}-{:07}{}", from, to, format_.partExtension);
  }
  [[nodiscard]] std::string draftName() const {
    return fmt::format("draft{}", format_.partExtension);
  }

  void findParts() {
    std::error_code ignored;
    for (int to = end_ + 1; to <= end_ + kFramesInPart; ++to) {
      if (!fs::exists(folder_ / partName(end_, to), ignored)) continue;
      parts_.emplace(end_, to);
      end_ = to;
    }
  }

  void startPart(Size size) {
    std::string filters;
    if (format_.extension != ".gif") {
      // Colour at half resolution needs even sides, so an odd one repeats its last row or column.
      const Size spare{size.width % 2, size.height % 2};
      filters =
          fmt::format("-vf pad=iw+{0}:ih+{1},fillborders=right={0}:bottom={1}:mode=smear,{2} ",
                      spare.width, spare.height, kToYuv);
    }
    ffmpeg_ = std::make_unique<Ffmpeg>(
        folder_,
        asWords(fmt::format(
            "-f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} -i pipe:0 {}{} {}",
            size.width, size.height, fps_, filters, format_.codec, draftName())));
  }

  void endPart() {
    std::exchange(ffmpeg_, nullptr)->finish();
    const int to = end_ + std::exchange(inPart_, 0);
    OutputFile part(folder_ / partName(end_, to), Content::Other);
    part.adopt(folder_ / draftName());
    part.commit();
    parts_.emplace(end_, to);
    end_ = to;
  }

  OutputFile file_;
  fs::path folder_;
  const VideoFormat& format_;
  double fps_;
  std::map<int, int> parts_;  ///< From the first frame of each to the first of the next.
  int end_;
  int resumedTo_ = 0;
  int inPart_ = 0;
  std::unique_ptr<Ffmpeg> ffmpeg_;
};

}  // namespace

bool isVideo(const fs::path& path) { return formatOf(path) != nullptr; }

std::unique_ptr<FrameSink> videoFile(const fs::path& path, double fps, int first,
                                     const std::string& identity, bool resume) {
  return std::make_unique<VideoFile>(path, fps, first, identity, resume);
}

}  // namespace supertile
