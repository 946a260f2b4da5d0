#pragma once

#include "scene/scene.hpp"

namespace supertile {

/// The same picture on a page that just holds its ink and its margin. A blank one stays as it is.
Shot croppedToInk(const Shot& shot);

}  // namespace supertile
