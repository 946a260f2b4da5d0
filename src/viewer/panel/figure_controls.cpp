#include "viewer/panel/figure_controls.hpp"

#include <fmt/format.h>

#include "scene/palette.hpp"
#include "viewer/state/jobs/vector_export.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

void FigureControls::show(Session& session) {
  using namespace widgets;
  constexpr std::array kNames{"rule", "levels", "cantor"};
  constexpr std::array kNotes{"Each prototile beside its supertile, with the order of its tiles.",
                              "A row of approximants, in the present look.",
                              "The first steps of the seed's Cantor set."};
  if (const auto picked =
          choice({"Substitution", "Levels", "Cantor set"}, static_cast<int>(figure_.kind))) {
    figure_ = PaperFigure::of(static_cast<PaperFigure::Kind>(*picked));
    figure_.shortenFor(session.shotToSave().scene);
  }
  const auto kind = static_cast<std::size_t>(figure_.kind);
  note(kNotes[kind]);
  if (figure_.kind != PaperFigure::Kind::Rule) {
    label("Levels");
    if (const auto text =
            field("##levels", fmt::format("{}:{}", figure_.firstLevel, figure_.lastLevel)))
      session.notices.attempt([&] { parseFigureLevels(*text, figure_); });
    tip("The first and the last.");
  }
  if (checkbox("Black on white", printColors_, "In place of the scene's colours."))
    printColors_ = !printColors_;

  const std::vector<SheetFormat> formats = session.host.sheetFormats();
  std::vector<const char*> names;
  names.reserve(formats.size());
  for (const SheetFormat& format : formats) names.push_back(format.name);
  if (names.size() > 1) format_ = choice(names, format_).value_or(format_);
  if (!button("Save figure…", "Cropped, at most 160 mm wide, and with real text.")) return;
  const SheetFormat format = formats.at(static_cast<std::size_t>(format_));
  session.chooser.save(
      "Save the figure", {format.extension}, std::string(kNames[kind]) + format.extension,
      [this, &session, format](const std::filesystem::path& file) {
        Shot shot = session.shotToSave();
        if (printColors_) paletteNamed("print").applyTo(shot.scene);
        // The window's view of a plane set is for its own level, which is not among these.
        if (shot.scene.plane()) shot.scene.anchor.clear();
        session.exports.start(std::make_unique<VectorExport>(shot, file, format, figure_));
      });
}

}  // namespace supertile
