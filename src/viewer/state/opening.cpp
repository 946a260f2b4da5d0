#include "viewer/state/opening.hpp"

#include "scene/framing.hpp"
#include "substitution/catalogue.hpp"
#include "viewer/state/files/last_scene.hpp"

namespace supertile {

Shot papersPlaneSet() {
  Shot shot{sceneOf(loadRule("equithirds")), {kWindowSize}};
  enterPlane(Model(shot.scene.rule), shot.scene);
  return shot;
}

Opening resumedOpening() {
  const std::optional<Shot> last = loadLastScene();
  Opening opening;
  opening.shot = last ? *last : papersPlaneSet();
  if (!last) {
    opening.shot.scene.transition = Transition::Grow;
    opening.shot.scene.shade = Shade::Branches;
    fitWhatIsMissing(opening.shot, false, false, false);
  }
  opening.isScene = opening.sizeIsPixels = opening.resumes = last.has_value();
  opening.offersTour = !last;
  opening.keys = loadLastKeyframes();
  return opening;
}

Opening linkedOpening(const Shot& shot) {
  Opening opening;
  opening.shot = shot;
  opening.isScene = opening.sizeIsPixels = true;
  // A page that is reloaded has its own scene in its address.
  const std::optional<bool> sameRule = lastSceneHasRule(*shot.scene.rule);
  opening.resumes = sameRule.value_or(false);
  opening.offersTour = !sameRule.has_value();
  opening.keys = loadLastKeyframes();
  return opening;
}

}  // namespace supertile
