#include "viewer/panel/lsystem_editor.hpp"

#include "viewer/overlay/drawing_board.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

void LSystemEditor::show(Session& session) {
  using namespace widgets;
  const bool changed = textBox("##Fractint", session.typedLSystem, 6);
  if (button("Show it", "The picture also follows as you type.") || changed)
    job_.start<readTypedLSystem>(session.typedLSystem);
  session.notices.attempt([&] {
    std::optional<TypedLSystem> typed = job_.take();
    if (!typed) return;
    typed_ = std::move(*typed);
    if (typed_.opened.rule) session.openRule(typed_.opened.rule);
  });
  if (job_.working()) session.wakeSoon();
  if (!typed_.problem.empty()) {
    colored(typed_.problem, kProblemColor);
    ControlList::addLastItem("Refusal");
  }
  for (const std::string& guess : typed_.opened.notes) paragraph(guess);
  note(
      "F draws, and + and - turn by a whole turn over Angle. A paste from a book or a web page is "
      "read too.");
}

void LSystemEditor::showBoard(const Box& free) const {
  if (!typed_.problem.empty()) showTurtleLevels(typed_.levels, free);
}

}  // namespace supertile
