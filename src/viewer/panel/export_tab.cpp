#include "viewer/panel/export_tab.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "output/film/recording.hpp"
#include "output/png/poster.hpp"
#include "output/svg/svg_writer.hpp"
#include "scene/animation/keyframe_file.hpp"
#include "scene/settings.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

using std::filesystem::path;

constexpr std::array<const char*, 4> kFilmExtensions{".mp4", ".webm", ".gif", ""};
/// Time to follow a move of a few views. The film's length scales it.
constexpr double kSecondsBetweenKeys = 2;
constexpr double kShortestFilmSeconds = 0.1;
constexpr double kLongestFilmSeconds = 3600;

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

Shot ExportTab::forExport(Shot shot) const {
  shot.viewport = resized(shot.viewport, size_);
  return shot;
}

KeyframeTracks ExportTab::keysForExport(const Session& session) const {
  return session.keyframes.changed([&](Shot& shot) { shot = forExport(shot); });
}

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
  if (button("Save PNG…", "Of any size: it is drawn in strips.", 2)) {
    session.chooser.save("Save a PNG", {".png"}, "picture.png", [&](const path& file) {
      session.exports.start(
          std::make_unique<Poster>(session.renderer, forExport(session.shotOnScreen()), file));
    });
  }
  ImGui::SameLine();
  if (button("Save SVG…", "Vector paths, with a layer for each colour.", 2)) {
    session.chooser.save("Save an SVG", {".svg"}, "figure.svg", [&](const path& file) {
      writeSvg(file, forExport(session.shotOnScreen()), false);
      session.notices.tell("Saved " + file.string());
    });
  }
}

void ExportTab::showKeyframes(Session& session) const {
  using namespace widgets;
  constexpr std::size_t kMostListed = 30;
  KeyframeTracks& keys = session.keyframes;
  if (button("Add", "Make the present view the next keyframe, with its level and t.", 3)) {
    Keyframe key{session.shot, {}};
    if (const auto last = keys.empty() ? std::nullopt : keys.at(keys.size() - 1).time)
      key.time = *last + kSecondsBetweenKeys;
    keys.add(key);
  }
  ImGui::BeginDisabled(keys.empty());
  ImGui::SameLine();
  if (button("Drop last", "Remove the last keyframe.", 3)) keys.removeLast();
  ImGui::SameLine();
  if (button("Save…", "Save the keyframes for supertile record. The Files tab opens them again.",
             3)) {
    session.chooser.save("Save the keyframes", {".toml"}, "keyframes.toml", [&](const path& file) {
      std::string text = keyframeHeader();
      std::optional<Shot> previous;
      keysForExport(session).forEach([&](const Keyframe& key) {
        text += writeKeyframe(key, previous ? &*previous : nullptr);
        previous = key.shot;
      });
      saveText(file, Content::Keyframes, text);
    });
  }
  ImGui::EndDisabled();
  for (std::size_t i = 0; i < std::min(keys.size(), kMostListed); ++i) {
    const Scene scene = keys.at(i).shot.scene;
    if (row(i, fmt::format("{}: span {}", i + 1, scene.camera.span.rounded(3).toString()), false))
      session.openScene(scene);
  }
  if (keys.size() > kMostListed) note(fmt::format("and {} more", keys.size() - kMostListed));
}

void ExportTab::record(Session& session, const path& file) {
  const int frames = std::max(1, static_cast<int>(std::lround(seconds_ * fps_)));
  RecordingPlan plan{loop_ ? loopFilm(forExport(session.shot), frames, fps_)
                           : filmThrough(keysForExport(session), frames, fps_),
                     file.string(), 0, frames, true};
  if (*kFilmExtensions[static_cast<std::size_t>(format_)] == '\0') plan.output += "/";
  requireRecordable(plan);
  try {
    session.exports.start(std::make_unique<Recording>(session.renderer, plan));
  } catch (const InputError&) {
    // The parts on disk are another film's, and the user has chosen its name for this one.
    plan.resume = false;
    session.exports.start(std::make_unique<Recording>(session.renderer, plan));
  }
}

void ExportTab::showFilm(Session& session) {
  using namespace widgets;
  label("Film");
  if (const auto picked = choice({"Loop", "Keyframes"}, loop_ ? 0 : 1)) {
    loop_ = *picked == 0;
    if (!loop_ && session.keyframes.size() > 1)
      seconds_ =
          std::clamp(durationOf(session.keyframes), kShortestFilmSeconds, kLongestFilmSeconds);
  }
  tip("A seamless zoom into a plane set, or a move through views that you choose.");
  if (!loop_) showKeyframes(session);
  label("Length");
  slider("##seconds", seconds_, kShortestFilmSeconds, kLongestFilmSeconds, "%.1f s");
  label("Rate");
  slider("##fps", fps_, 5, 120, "%.0f frames/s");
  format_ = choice({"MP4", "WebM", "GIF", "PNGs"}, format_).value_or(format_);
  const bool ready = loop_ ? session.scene().plane() : session.keyframes.size() > 1;
  ImGui::BeginDisabled(!ready);
  if (button("Record film…", "Choosing the name of a cancelled recording resumes it.")) {
    const std::string extension = kFilmExtensions[static_cast<std::size_t>(format_)];
    session.chooser.save("Record a film", {extension}, "film" + extension,
                         [&](const path& file) { record(session, file); });
  }
  ImGui::EndDisabled();
  if (!ready) note(loop_ ? "A loop needs a plane set (P)." : "Add two keyframes or more.");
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
  ImGui::Separator();
  showFilm(session);
}

}  // namespace supertile
