#pragma once

#include "viewer/state/session.hpp"

namespace supertile {

/// Draws a tile's 1-supertile, or a patch, with its order as arrows, and lets the user reorder,
/// reverse and relabel its pieces.
class OrderEditor {
 public:
  void show(Session& session);

 private:
  // These change `pieces`, and return whether they did.
  bool showSketch(const Model& model, std::vector<Placement>& pieces);
  bool showSelected(const Model& model, std::vector<Placement>& pieces);

  std::string seed_;        ///< The scene's, when `edited_` was last set from it.
  std::size_t edited_ = 0;  ///< As Rule::seedIndex.
  std::size_t selected_ = 0;
};

}  // namespace supertile
