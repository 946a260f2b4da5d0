#include "output/film/video_parts.hpp"

#include <fmt/format.h>

#include <charconv>
#include <fstream>
#include <set>
#include <utility>

#include "base/digest.hpp"
#include "output/film/ffmpeg.hpp"
#include "platform/writing/output_file.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

namespace fs = std::filesystem;

constexpr const char* kLabel = "recording.txt";
constexpr const char* kList = "parts.txt";
constexpr const char* kStumpNote = "stump.txt";

struct PartFile {
  int first = 0;
  int end = 0;
  std::string name;

  bool operator<(const PartFile& other) const {
    return std::tie(first, end, name) < std::tie(other.first, other.end, other.name);
  }
};

/// The files whose names start with a range of frames, such as 0000000-0000150.
std::set<PartFile> partFilesIn(const fs::path& folder) {
  std::set<PartFile> files;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    PartFile file{0, 0, entry.path().filename().string()};
    const char* text = file.name.data();
    const char* end = text + file.name.size();
    const char* dash = std::from_chars(text, end, file.first).ptr;
    if (dash != end) std::from_chars(dash + 1, end, file.end);
    if (file.first < file.end &&
        file.name.starts_with(fmt::format("{:07}-{:07}", file.first, file.end))) {
      files.insert(file);
    }
  }
  return files;
}

std::vector<std::string> linesIn(const fs::path& path) {
  std::vector<std::string> lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

/// Changes whenever the file does.
std::string stampOf(const fs::path& file) {
  std::error_code missing;
  const auto time = fs::last_write_time(file, missing).time_since_epoch().count();
  return fmt::format("{} {}", fs::file_size(file, missing), static_cast<long long>(time));
}

}  // namespace

VideoParts::VideoParts(RecordingPlan plan, const VideoFormat& format)
    : plan_(std::move(plan)), format_(format), folder_(plan_.output + ".parts") {
  std::error_code ignored;
  const std::vector<std::string> label = linesIn(folder_ / kLabel);
  if (!fs::exists(folder_ / kLabel, ignored) && fs::exists(folder_, ignored) &&
      !fs::is_empty(folder_, ignored)) {
    throw RunError(
        fmt::format("{} is in the way of the video's parts. Move it, or choose another name.",
                    folder_.string()));
  }
  const Size size = plan_.film.shotAt(0).viewport.size;
  const std::string shape =
      fmt::format("Parts of a supertile recording, {}x{} at {} frames a second", size.width,
                  size.height, plan_.film.fps);
  makeFolder(folder_);
  label_.emplace(folder_ / kLabel, plan_.output);
  findParts();
  if (plan_.resume && parts_.empty() && foreignFrames_ > 0 && label != std::vector{shape}) {
    throw InputError(
        fmt::format("{} holds parts of another recording. Give the same options as then, or start "
                    "afresh without --resume.",
                    folder_.string()));
  }
  try {
    label_->rewrite(shape);
  } catch (const RunError&) {
    tidyUp();
    throw;
  }
}

void VideoParts::tidyUp() const {
  std::error_code ignored;
  for (const std::string& scratch : {draftName(),
                                     fmt::format("whole{}", format_.extension),
                                     std::string(kList),
                                     {"palette.png"}}) {
    fs::remove(folder_ / scratch, ignored);
  }
  if (!partFilesIn(folder_).empty()) return;
  for (const fs::path& left : {folder_ / kStumpNote, folder_ / kLabel, folder_})
    fs::remove(left, ignored);
}

std::string VideoParts::nameOf(int first, int end, std::uintmax_t bytes) const {
  // With the size in the hash, a part that was cut short is no longer this film's.
  Digest digest;
  digest.add(fmt::format("{} {} {}\n", format_.codec, plan_.film.fps, bytes));
  for (int frame = first; frame < end; ++frame) digest.add(writeScene(plan_.film.shotAt(frame)));
  return fmt::format("{:07}-{:07}-{:016x}{}", first, end, digest.value(), format_.partExtension);
}

void VideoParts::findParts() {
  int reached = plan_.first;
  for (const PartFile& file : partFilesIn(folder_)) {
    std::error_code ignored;
    if (file.first >= reached && file.end <= plan_.end &&
        file.name == nameOf(file.first, file.end, fs::file_size(folder_ / file.name, ignored))) {
      parts_.emplace(file.first, Part{file.end, file.name});
      reached = file.end;
    } else {
      foreignFrames_ += file.end - file.first;
    }
  }
}

std::string VideoParts::draftName() const { return fmt::format("draft{}", format_.partExtension); }

void VideoParts::keepDraft(int first, int end) {
  const fs::path draft = folder_ / draftName();
  std::error_code ignored;
  const std::string name = nameOf(first, end, fs::file_size(draft, ignored));
  OutputFile part(folder_ / name, Content::Other);
  part.adopt(draft);
  part.commit();
  parts_.emplace(first, Part{end, name});
}

fs::path VideoParts::join() const {
  std::string list;
  int reached = plan_.first;
  for (const auto& [first, part] : parts_) {
    if (first != std::exchange(reached, part.end)) break;
    list +=
        fmt::format("file {}\nduration {:.6f}\n", part.name, (part.end - first) / plan_.film.fps);
  }
  saveText(folder_ / kList, Content::Other, list);
  const std::string whole = fmt::format("whole{}", format_.extension);
  for (const VideoFormat::Arguments& run : format_.joining(kList, whole))
    Ffmpeg(folder_, run, whole).finish();
  return folder_ / whole;
}

void VideoParts::noteStump(const fs::path& file) const {
  std::string note = stampOf(file) + "\n";
  for (const auto& entry : parts_) note += entry.second.name + "\n";
  saveText(folder_ / kStumpNote, Content::Other, note);
}

std::optional<fs::path> VideoParts::stump() const {
  const std::vector<std::string> note = linesIn(folder_ / kStumpNote);
  std::set<std::string> names;
  for (const auto& entry : parts_) names.insert(entry.second.name);
  if (note.empty() || !std::all_of(note.begin() + 1, note.end(),
                                   [&](const std::string& name) { return names.contains(name); })) {
    return std::nullopt;
  }
  const fs::path& video = plan_.output;
  if (stampOf(video) == note[0]) return video;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / "..", ignored)) {
    fs::path beside = video.parent_path() / entry.path().filename();
    if (beside.string().starts_with(stumpStemOf(video).string()) && stampOf(beside) == note[0])
      return beside;
  }
  return std::nullopt;
}

void VideoParts::clear() {
  std::error_code ignored;
  for (const PartFile& file : partFilesIn(folder_)) fs::remove(folder_ / file.name, ignored);
  parts_.clear();
}

}  // namespace supertile
