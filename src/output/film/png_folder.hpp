#pragma once

#include "output/film/frame_sink.hpp"

namespace supertile {

/// frame-000000.png and on, in a folder that is made if need be. No other job may write the plan's
/// frames there meanwhile. It deletes nothing, and warns of frames that belong to another film.
std::unique_ptr<FrameSink> pngFolder(const RecordingPlan& plan);

}  // namespace supertile
