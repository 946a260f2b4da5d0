#include "viewer/state/jobs/thumbnail_runner.hpp"

#include "render/cpu_renderer.hpp"
#include "render/offscreen_renderer.hpp"

namespace supertile {
namespace {

using KeyedSubjects = std::vector<std::pair<std::string, ThumbnailSubject>>;

void drawThumbnails(const Caller<ThumbnailRunner::Drawn>& caller, const KeyedSubjects& subjects) {
  CpuRenderer renderer(1);
  for (const auto& [key, subject] : subjects) {
    Image image;
    try {
      OffscreenRenderer(renderer).draw(shotOf(subject), image);
    } catch (const std::exception&) {
      // The same error is shown if the user opens the scene.
      image = {};
    }
    caller.send({key, std::move(image)});
    if (!caller.proceed(0)) return;
  }
}

}  // namespace

std::vector<ThumbnailRunner::Drawn> ThumbnailRunner::exchange(const std::vector<Request>& wanted) {
  std::vector<Drawn> drawn;
  try {
    drawn = task_.take();
  } catch (const RunError&) {
    // Its worker has died, and would do so again.
    for (const std::string& key : asked_) drawn.emplace_back(key, Image{});
  }
  if (task_.running()) {
    const auto isAsked = [&](const Request& request) { return asked_.contains(request.key); };
    if (wanted.empty() || !std::ranges::all_of(wanted, isAsked)) task_.stop();
    return drawn;
  }
  asked_.clear();
  KeyedSubjects subjects;
  for (const Request& request : wanted) {
    if (std::ranges::count(drawn, request.key, &Drawn::first) == 0 &&
        asked_.insert(request.key).second)
      subjects.emplace_back(request.key, request.subject());
  }
  if (!subjects.empty()) task_.start<drawThumbnails>(std::move(subjects));
  return drawn;
}

}  // namespace supertile
