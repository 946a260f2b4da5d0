#pragma once

#include "viewer/session.hpp"

namespace supertile {

/// Shows the panel at the left, and returns where its right edge is.
float showPanel(Session& session);

}  // namespace supertile
