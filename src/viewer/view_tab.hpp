#pragma once

#include "viewer/session.hpp"

namespace supertile {

/// The controls for what is shown and how: rule, level, look and camera.
void showViewTab(Session& session);

}  // namespace supertile
