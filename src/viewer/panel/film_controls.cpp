#include "viewer/panel/film_controls.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "output/film/autopilot_film.hpp"
#include "output/film/recording.hpp"
#include "scene/animation/keyframe_file.hpp"
#include "scene/settings.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

constexpr double kShortestFilmSeconds = 0.1;
constexpr double kLongestFilmSeconds = 3600;

}  // namespace

Film FilmControls::filmOf(Session& session, Size size) const {
  const double fps = std::round(fps_);
  const auto framesIn = [&](double seconds) {
    return std::max(1, static_cast<int>(std::lround(std::min(seconds, kLongestFilmSeconds) * fps)));
  };
  if (kind_ == Kind::Keyframes) {
    const auto resize = [&](Shot& shot) { shot.viewport = resized(shot.viewport, size); };
    return filmThrough(session.storyboard.keys()->changed(resize),
                       framesIn(session.storyboard.duration()) + 1, fps);
  }
  // The curve on screen has settled on a level, with a tile size that the film is not to keep.
  Shot shot = session.shotToSave(size);
  if (shot.scene.plane()) shot.scene.tileSize = session.scene().tileSize;
  if (kind_ == Kind::Loop) return loopFilm(shot, framesIn(seconds_), fps, loops_);
  return autopilotFilm(shot, session.navigator.doublingsPerSecond * seconds_, framesIn(seconds_),
                       fps);
}

std::string FilmControls::extensionOf(const Session& session) const {
  return session.host.filmFormats().at(static_cast<std::size_t>(format_)).extension;
}

void FilmControls::record(Session& session, Size size, const std::filesystem::path& file) const {
  const Film film = filmOf(session, size);
  RecordingPlan plan{film, file.string(), 0, film.frames, true};
  if (extensionOf(session).empty()) plan.output += "/";
  requireRecordable(plan);
  const auto start = [&] {
    session.exports.start(
        std::make_unique<Recording>(session.renderer, plan, session.host.filmSink(plan)));
  };
  try {
    start();
  } catch (const InputError&) {
    // The parts on disk are another film's, and the user has chosen its name for this one.
    plan.resume = false;
    start();
  }
}

void FilmControls::showLength(Session& session, Size size) {
  using namespace widgets;
  if (kind_ != Kind::Keyframes) {
    label("Length");
    slider("##seconds", seconds_, kShortestFilmSeconds, kLongestFilmSeconds, "%.1f s");
    if (kind_ == Kind::Autopilot) return;
    label("Loops");
    if (const auto text = counter("##loops", loops_))
      session.notices.attempt([&] { loops_ = std::max(1, parseInteger(*text, -10, 10'000)); });
    return tip("How many times the picture comes round in that time.");
  }
  Storyboard& board = session.storyboard;
  ImGui::BeginDisabled(board.size() < 2);
  label("Length");
  if (const auto text = field("##length", fmt::format("{:.6g}", board.duration())))
    session.notices.attempt(
        [&] { board.stretchTo(parseNumber(*text, kShortestFilmSeconds, kLongestFilmSeconds)); });
  tip("In seconds. The times of all keyframes change in proportion.");
  ImGui::EndDisabled();
  ImGui::BeginDisabled(board.size() == 0);
  if (button("Save keyframes…", "For supertile record. The Files tab opens them again.")) {
    session.chooser.save("Save the keyframes", {".toml"}, "keyframes.toml",
                         [&, size](const std::filesystem::path& file) {
                           saveText(file, Content::Keyframes, writeKeyframes(*board.keys(), size));
                           session.notices.tell("Saved " + file.string());
                         });
  }
  ImGui::EndDisabled();
}

void FilmControls::show(Session& session, Size size) {
  using namespace widgets;
  constexpr std::array kNotes{"A film that zooms in from here along the trunks, and never repeats.",
                              "A film that zooms into a plane set, and plays round with no seam.",
                              "A film that moves through the views on the timeline."};
  // Keyframes that were opened, or kept from the last start, come into view.
  const bool hasKeyframes = session.storyboard.size() > 0;
  if (!std::exchange(hadKeyframes_, hasKeyframes) && hasKeyframes) kind_ = Kind::Keyframes;
  if (const auto picked = choice({"Autopilot", "Loop", "Keyframes"}, static_cast<int>(kind_)))
    kind_ = static_cast<Kind>(*picked);
  note(kNotes[static_cast<std::size_t>(kind_)]);
  showLength(session, size);
  label("Rate");
  slider("##fps", fps_, 5, 120, "%.0f frames/s");
  std::vector<const char*> formats;
  for (const Host::FilmFormat& format : session.host.filmFormats()) formats.push_back(format.name);
  format_ = choice(formats, format_).value_or(format_);

  const bool ready = kind_ == Kind::Loop
                         ? session.scene().plane()
                         : kind_ == Kind::Autopilot || session.storyboard.size() > 1;
  ImGui::BeginDisabled(!ready);
  if (button("Record film…", session.host.sharesFolders()
                                 ? "Choosing the name of a cancelled recording resumes it."
                                 : "It downloads once every frame is encoded.")) {
    const std::string extension = extensionOf(session);
    session.chooser.save(
        "Record a film", {extension}, "film" + extension,
        [this, &session, size](const std::filesystem::path& file) { record(session, size, file); });
  }
  ImGui::EndDisabled();
  if (!ready)
    note(kind_ == Kind::Loop ? "A loop needs a plane set (P)." : "Add two keyframes or more.");
}

}  // namespace supertile
