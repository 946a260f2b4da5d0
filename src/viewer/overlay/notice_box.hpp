#pragma once

#include "viewer/state/notices.hpp"

namespace supertile {

/// Shows the message, if there is one, to the right of `left`.
void showNotice(Notices& notices, float left);

}  // namespace supertile
