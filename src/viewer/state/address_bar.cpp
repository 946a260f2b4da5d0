#include "viewer/state/address_bar.hpp"

#include "scene/scene_link.hpp"

namespace supertile {

void AddressBar::adopt(Session& session, bool keepsText) {
  session.noteStep();
  written_.reset();
  steps_ = session.steps();
  midStep_ = false;
  keepsText_ = keepsText;
}

std::optional<AddressBar::Change> AddressBar::follow(Session& session) {
  if (session.tour() != nullptr) return std::nullopt;
  const bool stepped = std::exchange(steps_, session.steps()) != session.steps();
  const bool begins = !midStep_ && (stepped || session.midStep());
  if (keepsText_ && !begins) return std::nullopt;
  Shot shot = session.shotToSave();
  const bool changed = written_ != shot;
  midStep_ = session.midStep() && (midStep_ || changed);
  if (!changed) return std::nullopt;
  keepsText_ = false;
  return Change{writeLink(written_.emplace(std::move(shot))), begins};
}

}  // namespace supertile
