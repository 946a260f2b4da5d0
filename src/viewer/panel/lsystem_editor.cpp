#include "viewer/panel/lsystem_editor.hpp"

#include "viewer/widgets/widgets.hpp"

namespace supertile {

void LSystemEditor::show(Session& session) {
  using namespace widgets;
  if (textBox("##Fractint", text_, 6)) runner_.type(text_);
  if (button("Show it", "The picture also follows as you type.")) runner_.type(text_);
  if (const std::shared_ptr<const Rule> rule = runner_.take())
    session.notices.attempt([&] { session.openRule(rule); });
  if (runner_.working()) session.wakeSoon();
  note(runner_.problem().empty() ? "F draws, and + and - turn by a whole turn over Angle. Other "
                                   "letters only stand for their rules."
                                 : runner_.problem());
}

}  // namespace supertile
