#pragma once

#include <optional>

#include "curve/model.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// The level of a picture, or the two that it fades or grows between.
struct LevelBlend {
  int level = 0;
  int next = 0;
  double share = 0;  ///< Of `next`, from 0 to 1.

  bool operator==(const LevelBlend&) const = default;
  [[nodiscard]] int nearest() const { return share < 0.5 ? level : next; }
};

/// The scene's step, or else the period with which the rule's tiles take turns, if zooming by that
/// many levels changes their size only moderately.
int levelStep(const Model& model, const Scene& scene);

/// The level, as a real number, at which tiles have exactly the scene's tile size.
double idealLevel(const Model& model, const Scene& scene, const Viewport& viewport);

/// Depends on the span alone, unless the fade is off and `shown` gives the level now on screen:
/// that level is then kept a little past its range, so that a small zoom does not flip it to and
/// fro.
LevelBlend chooseLevel(const Model& model, const Scene& scene, const Viewport& viewport,
                       std::optional<int> shown = std::nullopt);

/// How far the automatic level is from the nearest whole one: up to half a step either way.
double stepsPastWholeLevel(const Model& model, const Scene& scene, const Viewport& viewport);

/// Changes the tile size by as little as it takes for the view to show one level, not a fade. If
/// no tile size in range will do, it turns the fade off.
void settleTileSize(const Model& model, Scene& scene, const Viewport& viewport);

}  // namespace supertile
