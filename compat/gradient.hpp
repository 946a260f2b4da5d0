#pragma once

#include "compat/layers.hpp"
#include "paint/gradient.hpp"

namespace supertile {

class Gradient : public CurveGradient {
 public:
  explicit Gradient(const Subject& subject)
      : CurveGradient(subject.toolkit->model(), *subject.sight) {}
};

}  // namespace supertile
