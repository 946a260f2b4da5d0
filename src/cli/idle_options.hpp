#pragma once

#include <cstdint>

#include "cli/command.hpp"
#include "scene/animation/keyframe_tracks.hpp"

namespace supertile {

enum class Medium : std::uint8_t { Png, Svg, PngFrames, RawFrames, Video };

/// Warns on standard error of each option that was given but changes nothing in any of the
/// keyframes on this medium.
void warnOfIdleOptions(const Arguments& arguments, const KeyframeTracks& keys, Medium medium);
void warnOfIdleOptions(const Arguments& arguments, const Shot& shot, Medium medium);

/// Warns in that way of one option, if it was given.
void warnOfIdleOption(const Arguments& arguments, std::string_view name, std::string_view reason);

}  // namespace supertile
