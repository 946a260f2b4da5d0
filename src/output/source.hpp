#pragma once

#include "scene/scene.hpp"

namespace supertile {

struct Source {
  Shot shot;
  bool isScene = false;  ///< Otherwise it was a rule, and the rest of the shot is defaults.
};

/// Opens a built-in rule, a rule file or a scene file. Throws InputError.
Source openSource(const std::string& name, Size defaultSize);

}  // namespace supertile
