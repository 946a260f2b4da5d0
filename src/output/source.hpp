#pragma once

#include "scene/animation/keyframe_tracks.hpp"

namespace supertile {

struct Source {
  Shot shot;
  bool isScene = false;   ///< Otherwise it was a rule, and the rest of the shot is defaults.
  KeyframeTracks keys{};  ///< If it was a keyframe file. The shot is then the first.
  std::vector<std::string> notes{};  ///< On what was guessed or left out, if it was imported.
};

/// Reads a built-in rule, a rule, scene or keyframe file, a picture with a scene inside, a file
/// that can be imported, or a link, which is never fetched. Throws InputError.
Source readSource(const std::string& name, Size defaultSize);
/// The same for a command, which also prints the notes.
Source openSource(const std::string& name, Size defaultSize);
/// The same without the keyframes, which are only checked.
Source openStill(const std::string& name, Size defaultSize);

/// Prints each on a line of standard error.
void printNotes(const std::vector<std::string>& notes);

}  // namespace supertile
