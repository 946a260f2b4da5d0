#pragma once

#include "output/film/frame_sink.hpp"

namespace supertile {

/// Encodes frames into parts in a folder beside the file, and joins them at the end. So the file
/// appears whole, and a failure loses at most the part in hand. Parts of an earlier run are used
/// wherever all their frames are the same. A film that is stopped is joined too, but never replaces
/// a file that is not its own earlier stump.
std::unique_ptr<FrameSink> videoFile(const RecordingPlan& plan);

}  // namespace supertile
