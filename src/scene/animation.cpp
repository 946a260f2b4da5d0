#include "scene/animation.hpp"

#include <utility>

#include "math/error.hpp"
#include "scene/framing.hpp"
#include "scene/level.hpp"
#include "scene/motion.hpp"

namespace supertile {
namespace {

Decimal distanceBetween(const Camera& a, const Camera& b) {
  return std::max({a.x - b.x, b.x - a.x, a.y - b.y, b.y - a.y});
}

/// The camera halfway, zoomed out to show both ends, if a straight move would lose sight of them.
std::optional<Camera> overview(const Camera& a, const Camera& b) {
  const Decimal distance = distanceBetween(a, b);
  if (distance <= std::max(a.span, b.span) * Decimal(2.0)) return std::nullopt;
  Camera middle{(a.x + b.x) * Decimal(0.5), (a.y + b.y) * Decimal(0.5)};
  middle.zoomTo((distance * Decimal(1.5)).rounded(6));
  return middle;
}

/// In factors of two of the span. A pan by one height counts as one, too.
double straightEffort(const Camera& a, const Camera& b) {
  const double zoom = std::abs(a.span.log10() - b.span.log10()) * std::log2(10.0);
  return std::max(zoom,
                  std::pow(10.0, distanceBetween(a, b).log10() - std::max(a.span, b.span).log10()));
}

double effort(const Shot& from, const Shot& to) {
  const Camera& a = from.scene.camera;
  const Camera& b = to.scene.camera;
  const std::optional<Camera> middle = overview(a, b);
  const double moving =
      middle ? straightEffort(a, *middle) + straightEffort(*middle, b) : straightEffort(a, b);
  if (moving > 0) return moving;
  // Keyframes with one camera: a second for each level, six for all of t, and two to hold still.
  const double levels =
      from.scene.level && to.scene.level ? std::abs(*to.scene.level - *from.scene.level) : 0;
  return std::max(
      {2.0, levels, 6 * std::abs(mpq_class(to.scene.until - from.scene.until).get_d())});
}

std::vector<double> timesOf(const std::vector<Keyframe>& keys) {
  std::vector<double> times;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::optional<double>& given = keys[i].time;
    times.push_back(given    ? *given
                    : i == 0 ? 0
                             : times.back() + effort(keys[i - 1].shot, keys[i].shot));
  }
  return times;
}

Shot travel(const Shot& from, const Shot& to, double t) {
  Shot shot = between(from, to, t);
  const Camera& a = from.scene.camera;
  const Camera& b = to.scene.camera;
  if (const std::optional<Camera> middle = overview(a, b)) {
    const double turn = straightEffort(a, *middle) / effort(from, to);
    shot.scene.camera =
        t < turn ? between(a, *middle, t / turn) : between(*middle, b, (t - turn) / (1 - turn));
  }
  return shot;
}

}  // namespace

Shot between(const Shot& from, const Shot& to, double t) {
  if (t <= 0) return from;
  if (t >= 1) return to;
  Shot shot = from;
  Scene& scene = shot.scene;
  const Scene& next = to.scene;
  scene.camera = between(scene.camera, next.camera, t);
  if (scene.level && next.level && scene.plane() == next.plane()) {
    const double level = std::lerp(*scene.level + scene.levelFade, *next.level + next.levelFade, t);
    scene.level = std::min(kMaxLevel, static_cast<int>(std::floor(level + 1e-9)));
    scene.levelFade = std::max(0.0, level - *scene.level);
  }
  scene.until += (next.until - scene.until) * Decimal(t).toRational();
  for (double Scene::*size : {&Scene::lineWidth, &Scene::tileSize}) {
    // Rounding must not take it past an end, which may be a limit.
    const auto [least, most] = std::minmax(from.scene.*size, next.*size);
    scene.*size = std::clamp(scene.*size * std::pow(next.*size / scene.*size, t), least, most);
  }
  return shot;
}

double durationOf(const std::vector<Keyframe>& keys) {
  const std::vector<double> times = timesOf(keys);
  return times.back() - times.front();
}

Film filmThrough(const std::vector<Keyframe>& keys, int frames, double fps) {
  return {frames, fps, [keys, frames, times = timesOf(keys)](int frame) {
            // A frame that falls on a keyframe but for rounding is that keyframe.
            constexpr double kSlack = 1e-7;
            const double time =
                std::lerp(times.front(), times.back(), frames > 1 ? frame / (frames - 1.0) : 0);
            const auto next = static_cast<std::size_t>(
                std::upper_bound(times.begin(), times.end(), time + kSlack) - times.begin());
            if (next == keys.size() || time - times[next - 1] < kSlack) return keys[next - 1].shot;
            return travel(keys[next - 1].shot, keys[next].shot,
                          (time - times[next - 1]) / (times[next] - times[next - 1]));
          }};
}

Film loopFilm(Shot shot, int frames, double fps) {
  Scene& scene = shot.scene;
  if (!scene.plane())
    throw InputError("only a plane set loops. Turn it on with --plane, or P in the window.");
  const Model model(scene.rule);
  if (const std::optional<int> level = std::exchange(scene.level, std::nullopt)) {
    // The level has to move on with the zoom, so it becomes the automatic one that starts there.
    const double factor =
        std::exp2((idealLevel(model, scene, shot.viewport) - *level) * model.log2Expansion());
    scene.tileSize = std::clamp(scene.tileSize * factor, kLeastTileSize, kMaxTileSize);
    if ((*level - 1) % levelStep(model, scene) != 0) scene.levelStep = 1;
  }
  return {frames, fps, [shot, frames, decades = loopDecades(model, scene)](int frame) {
            Shot next = shot;
            Camera& camera = next.scene.camera;
            const Decimal factor = Decimal::power10(-decades * frame / frames);
            camera = {camera.x * factor, camera.y * factor, camera.span};
            camera.zoomTo(camera.span * factor);
            return next;
          }};
}

}  // namespace supertile
