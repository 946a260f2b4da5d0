#pragma once

#include "output/frame_sink.hpp"

namespace supertile {

/// Whether the name ends in .mp4, .webm or .gif.
bool isVideo(const std::filesystem::path& path);

/// Encodes frames, from `first` on, into parts in a folder beside the file, and joins them at the
/// end. So the file appears whole, and a failure loses at most the part in hand. With `resume` it
/// keeps the parts of an earlier run, which must have had the same `identity`.
std::unique_ptr<FrameSink> videoFile(const std::filesystem::path& path, double fps, int first,
                                     const std::string& identity, bool resume);

}  // namespace supertile
