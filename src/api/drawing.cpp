#include <fmt/format.h>
#include <supertile/drawing.hpp>

#include "api/positions.hpp"
#include "base/text.hpp"
#include "paint/frame_builder.hpp"
#include "paint/vector/figure.hpp"
#include "render/cpu/native_renderer.hpp"
#include "scene/framing.hpp"
#include "scene/level.hpp"
#include "scene/palette.hpp"
#include "scene/scene_file.hpp"
#include "scene/scene_table.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

constexpr Size kDefaultSize{1920, 1080};

const Setting& knownSetting(std::string_view name) {
  const std::vector<std::string> names = Drawing::settingNames();
  if (std::find(names.begin(), names.end(), name) == names.end()) {
    throw InputError(
        fmt::format("there is no setting {}. {}", inQuotes(name), suggestion(name, names)));
  }
  return settingNamed(name);
}

std::uint32_t rgbaOf(Color color) {
  std::uint32_t bits = 0;
  for (const std::uint8_t byte : {color.red, color.green, color.blue, color.alpha})
    bits = bits << 8U | byte;
  return bits;
}

}  // namespace

struct Drawing::State {
  Shot shot;
};

Drawing::Drawing(const Curve& curve) : Drawing(curve, {}) {}

Drawing::Drawing(const Curve& curve, const std::map<std::string, std::string>& settings) {
  Shot shot{sceneOf(curve.substitution().rule()), {kDefaultSize}};
  chooseSeed(shot.scene, curve.seed());
  if (curve.intervals() == Curve::Intervals::OfTheTheorem) shot.scene.cantor = CantorKind::Theorem;
  for (const auto& [name, value] : settings) {
    if (name == "palette") paletteNamed(value).applyTo(shot.scene);
    if (name != "palette" && name != "anchor") knownSetting(name);
  }
  applyKeys(
      [&](std::string_view key, const ValueReader& read) {
        try {
          if (const auto given = settings.find(std::string(key)); given != settings.end())
            read(given->second);
        } catch (const InputError& error) {
          throw InputError(fmt::format("{}: {}", key, error.what()));
        }
      },
      shot);
  requireConsistent(shot.scene);
  fitWhatIsMissing(shot, settings.contains("center"), settings.contains("span"), false);
  state_ = std::make_shared<const State>(State{shot});
}

Drawing Drawing::parse(std::string_view text, const std::string& origin) {
  return Drawing(std::make_shared<const State>(State{parseScene(text, origin, kDefaultSize)}));
}

std::vector<std::string> Drawing::settingNames() {
  std::vector<std::string> names;
  for (const Setting& setting : settings()) names.emplace_back(setting.name);
  return names;
}

Drawing& Drawing::change(const std::function<void(State&)>& edit) {
  const auto next = std::make_shared<State>(*state_);
  edit(*next);
  requireConsistent(next->shot.scene);
  state_ = next;
  return *this;
}

Drawing& Drawing::set(std::string_view name, std::string_view value) {
  return change([&](State& state) { knownSetting(name).read(state.shot, value); });
}

std::string Drawing::get(std::string_view name) const {
  return knownSetting(name).write(state_->shot);
}

Drawing& Drawing::showPlaneSet(const std::vector<int>& anchor) {
  return change([&](State& state) {
           enterPlane(Model(state.shot.scene.rule), state.shot.scene, anchor);
         })
      .fit();
}

Drawing& Drawing::fit() {
  return change([](State& state) { fitWhatIsMissing(state.shot, false, false, false); });
}

Curve Drawing::curve() const {
  const Scene& scene = state_->shot.scene;
  return Curve(Substitution(scene.rule), scene.seed,
               scene.cantor == CantorKind::Rule ? Curve::Intervals::OfTheRule
                                                : Curve::Intervals::OfTheTheorem);
}

int Drawing::level() const {
  const Shot& shot = state_->shot;
  return chooseLevel(Model(shot.scene.rule), shot.scene, shot.viewport).nearest();
}

std::string Drawing::text() const { return writeScene(state_->shot); }

std::vector<PathLayer> Drawing::layers() const {
  constexpr double kMostVertices = 5'000'000;  // Held twice, as small polygons: about 300 MB.
  LayerPlanner planner;
  const int shown = level();
  if (estimateVertices(planner, state_->shot, shown) > kMostVertices) {
    throw InputError(fmt::format("this view has over {:.0f} vertices. Lower the level or the span.",
                                 kMostVertices));
  }
  std::vector<PathLayer> layers;
  for (const FigureLayer& drawn : figureOf(planner, state_->shot, shown).layers) {
    PathLayer& layer = layers.emplace_back(PathLayer{drawn.name,
                                                     rgbaOf(drawn.color),
                                                     drawn.strokeWidth,
                                                     drawn.closed,
                                                     drawn.rule == FillRule::EvenOdd,
                                                     {}});
    for (const Polygon& path : drawn.paths) layer.paths.push_back(positionsOf(path));
  }
  return layers;
}

Pixels Drawing::pixels() const {
  constexpr double kMostPixels = 250e6;  // 1 GB.
  const auto& [scene, viewport] = state_->shot;
  const auto [width, height] = viewport.size;
  if (1.0 * width * height > kMostPixels) {
    throw InputError(fmt::format(
        "{}x{} is over {:.0f} pixels. Lower the size, or give this scene to `supertile render`, "
        "which draws in strips.",
        width, height, kMostPixels));
  }
  Image image;
  NativeRenderer().draw(FrameBuilder().frame(scene, viewport), {0, height}, image);
  return {width, height, std::move(image.pixels)};
}

}  // namespace supertile
