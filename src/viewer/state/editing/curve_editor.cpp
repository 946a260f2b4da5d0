#include "viewer/state/editing/curve_editor.hpp"

namespace supertile {

void CurveEditor::update(Session& session) {
  Drawn& drawn = session.drawn;
  if (drawn.rule != session.scene().rule) {
    session.amend([&] {
      drawn.rule = session.scene().rule;
      if (const std::optional<Generator> own = generatorOf(session.model())) drawn.generator = *own;
    });
  }
  if (seen_ != drawn.generator) {
    seen_ = drawn.generator;
    flips.forgetUnlessFor(drawn.generator);
    const std::optional<Diagnosis> fault = faultOfLengths(drawn.generator);
    diagnosis_ =
        fault.value_or(Diagnosis{"Checking…", "The lengths are right. Do the copies overlap?"});
    diagnosed_ = fault.has_value();
    asked_ = false;
  }
  if (diagnosed_ || pen.pressed()) return;
  session.wakeSoon();
  if (!std::exchange(asked_, true)) job_.start<diagnose>(drawn.generator);
  const std::optional<Diagnosis> answer = job_.take();
  if (!answer) return;
  diagnosis_ = *answer;
  diagnosed_ = true;
  if (!answer->rule || generatorOf(session.model()) == drawn.generator.fromOrigin()) return;
  session.amend([&] {
    // The fill of a curve with two ends has a chord across it, and is not what the user drew.
    if (Scene& scene = session.scene(); scene.mode == Mode::Fill) {
      scene.mode = Mode::Line;
      scene.shade = Shade::Flat;
      scene.gradient = true;
    }
    session.openRule(answer->rule);
    drawn.rule = answer->rule;
  });
}

}  // namespace supertile
