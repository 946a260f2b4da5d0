#pragma once

#include "paint/raster/stamper.hpp"

namespace supertile {

class Motif : public SupertileDrawer {
 public:
  [[nodiscard]] virtual int planes() const = 0;

 private:
  [[nodiscard]] int channels() const final { return planes(); }
};

}  // namespace supertile
