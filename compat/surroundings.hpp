#pragma once

#include "walk/local_path.hpp"

namespace supertile {

using Surroundings = LocalPath;

inline Surroundings surroundingsOf(const Model& model, const Descent& descent, int depth,
                                   const Progress* until = nullptr) {
  return localPathOf(model, descent, depth, until);
}

}  // namespace supertile
