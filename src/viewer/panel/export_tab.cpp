#include "viewer/panel/export_tab.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "output/png/poster.hpp"
#include "scene/settings.hpp"
#include "viewer/state/jobs/vector_export.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

using std::filesystem::path;

/// A text field that takes what the command line's option of that name takes.
void settingField(Session& session, const std::string& name) {
  const Setting& setting = settingNamed(name);
  if (const auto text = widgets::field(("##" + name).c_str(), setting.write(session.shot)))
    session.notices.attempt([&] { setting.read(session.shot, *text); });
}

void showSvgOptions(Session& session) {
  using namespace widgets;
  Scene& scene = session.scene();
  label("SVG for");
  if (const auto picked =
          choice({"Screen", "Plotter", "Laser"}, static_cast<int>(scene.vectorStyle)))
    scene.vectorStyle = static_cast<VectorStyle>(*picked);
  tip("The picture as it is, one unbroken stroke for a pen, or closed outlines to cut.");
  if (scene.vectorStyle == VectorStyle::Picture && scene.margin <= 0) return;
  label("Margin");
  settingField(session, "margin");
  tip("In millimetres. Nothing is drawn this near the edge of the page.");
  label("");
  if (scene.vectorStyle == VectorStyle::Plotter) return note("Each edge is drawn once.");
  if (checkbox("Edges once", scene.edgesOnce, "Cut an edge that two tiles share only once."))
    scene.edgesOnce = !scene.edgesOnce;
}

}  // namespace

void ExportTab::showPicture(Session& session) {
  using namespace widgets;
  label("Size");
  if (const auto text = field("##size", fmt::format("{}x{}", size_.width, size_.height)))
    session.notices.attempt([&] { size_ = parseSize(*text); });
  tip("In pixels. The picture keeps the window's height of view and its look.");
  label("DPI");
  settingField(session, "dpi");
  tip("Pixels an inch when printed, or none.");
  if (const double perInch = session.shot.viewport.dpi; perInch > 0) {
    constexpr double kMillimetresPerInch = 25.4;
    note(fmt::format("{:.0f} × {:.0f} mm", size_.width * kMillimetresPerInch / perInch,
                     size_.height * kMillimetresPerInch / perInch));
  }
  showSvgOptions(session);
  const SheetFormat forPapers = session.host.sheetFormats().front();
  const int across = forPapers.write == writeSheetAsSvg ? 2 : 3;
  if (button("Save PNG…", "Of any size: it is drawn in strips.", across)) {
    session.chooser.save("Save a PNG", {".png"}, "picture.png", [&](const path& file) {
      session.exports.start(
          std::make_unique<Poster>(session.renderer, session.shotToSave(size_), file));
    });
  }
  ImGui::SameLine();
  if (button("Save SVG…", "Vector paths, with a layer for each colour.", across)) {
    session.chooser.save("Save an SVG", {".svg"}, "figure.svg", [&](const path& file) {
      session.exports.start(std::make_unique<VectorExport>(session.shotToSave(size_), file));
    });
  }
  if (across == 2) return;
  ImGui::SameLine();
  if (button("Save PDF…", "The same paths, for a paper.", across)) {
    session.chooser.save("Save a PDF", {".pdf"}, "figure.pdf", [&, forPapers](const path& file) {
      session.exports.start(
          std::make_unique<VectorExport>(session.shotToSave(size_), file, forPapers));
    });
  }
}

void ExportTab::show(Session& session) {
  if (ExportRunner& runner = session.exports; runner.working()) {
    ImGui::ProgressBar(static_cast<float>(runner.share()), {-1, 0}, "");
    widgets::note(runner.progress());
    if (widgets::button("Cancel", "Stop, and keep the frames so far."))
      runner.cancel(session.notices);
    if (!runner.warnings().empty()) widgets::paragraph(runner.warnings());
    return;
  }
  showPicture(session);
  if (widgets::fold("Figures for a paper")) figure_.show(session);
  ImGui::Separator();
  film_.show(session, size_);
}

}  // namespace supertile
