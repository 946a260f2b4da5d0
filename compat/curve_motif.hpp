#pragma once

#include "compat/motif.hpp"
#include "compat/toolkit.hpp"

namespace supertile {

class CurveMotif : public Motif {
 public:
  explicit CurveMotif(const Toolkit& toolkit);

  [[nodiscard]] int planes() const override { return drawer_->channels(); }
  void draw(EdgeBatcher& pen, const Supertile& supertile, int depth, int gain) override {
    drawer_->draw(pen, supertile, depth, gain);
  }

 private:
  std::unique_ptr<SupertileDrawer> drawer_;
};

}  // namespace supertile
