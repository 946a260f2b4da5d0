#pragma once

#include "curve/curve_map.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// The curve as a function of t: its controls, the point F(t), and what is known of the tile under
/// the pointer.
class CurveTab {
 public:
  void show(Session& session);
  /// What the tab adds outside the panel, to the right of `left`.
  void showOverlays(Session& session, float left);

 private:
  struct Hover {
    Polygon outline;  ///< Relative to the pointer, in heights of the view.
    std::string text;
  };

  static Hover inspect(Session& session, const CantorSet& cantor, Vec pointer);
  void update(Session& session);

  // What follows is worked out again only when the shot or the pointer has moved.
  std::optional<Shot> shot_;
  std::string problem_;
  Point<Decimal> point_;
  std::optional<Vec> pointer_;
  Hover hover_;
};

}  // namespace supertile
