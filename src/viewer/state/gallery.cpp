#include "viewer/state/gallery.hpp"

#include "base/text.hpp"
#include "curve/approximant.hpp"
#include "scene/framing.hpp"
#include "scene/scene_file.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

std::string stemOf(const Resource& file) {
  return std::string(file.name.substr(0, file.name.rfind('.')));
}

Shot ruleThumbnail(const std::string& name) {
  Shot shot{sceneOf(loadRule(name)), {kThumbnailSize}};
  Scene& scene = shot.scene;
  const bool real = scene.rule->hasRealTiles();
  scene.level =
      std::max(1, deepestLevelWithin(evaluate(*scene.rule), scene.seedIndex(), real ? 120 : 1100));
  // It is their shapes that tell these apart.
  if (scene.rule->attractors) {
    scene.mode = Mode::Tiles;
    scene.coloring = TileColoring::Curve;
    scene.outlines = real;
    scene.outlineColor = scene.background;
  }
  fitWhatIsMissing(shot, false, false, false);
  return shot;
}

Shot curveThumbnail(const std::shared_ptr<const Rule>& rule) {
  constexpr long kMostTiles = 300;
  Shot shot{sceneOf(rule), {{160, 160}}};
  Scene& scene = shot.scene;
  scene.level = std::max(1, deepestLevelWithin(evaluate(*rule), scene.seedIndex(), kMostTiles));
  scene.mode = Mode::Line;
  scene.gradient = true;
  scene.lineWidth = 2.5;
  fitWhatIsMissing(shot, false, false, false);
  return shot;
}

}  // namespace

std::vector<ExhibitGroup> ruleExhibits() {
  std::vector<ExhibitGroup> groups;
  for (const RuleGroup& rules : builtinRuleGroups()) {
    ExhibitGroup& group = groups.emplace_back(ExhibitGroup{rules.title, {}});
    for (std::size_t i = 0; i < rules.names.size(); ++i) {
      // A remark in brackets is left to the caption.
      const std::string& title = rules.titles[i];
      group.exhibits.push_back({rules.names[i], title.substr(0, title.find(" (")),
                                title + ". On the command line it is " + rules.names[i] + "."});
    }
  }
  return groups;
}

std::vector<ExhibitGroup> exampleExhibits() {
  std::vector<ExhibitGroup> groups;
  for (const Resource& file : embeddedGallery()) {
    // Each starts with "# CAPTION" and "# Listed as: GROUP / TITLE".
    const std::vector<std::string_view> lines = split(file.content, '\n');
    const std::vector<std::string_view> listing = split(split(lines.at(1), ':').at(1), '/');
    if (groups.empty() || groups.back().title != listing[0])
      groups.push_back({std::string(listing[0]), {}});
    groups.back().exhibits.push_back(
        {stemOf(file), std::string(listing.at(1)), std::string(lines[0].substr(2))});
  }
  return groups;
}

Shot exampleNamed(const std::string& name) {
  const auto file = std::ranges::find(embeddedGallery(), name, stemOf);
  return parseScene(file->content, name, {1280, 720});
}

Shot shotOf(const ThumbnailSubject& subject) {
  using Kind = ThumbnailSubject::Kind;
  if (subject.kind == Kind::Rule) return ruleThumbnail(subject.text);
  if (subject.kind == Kind::Example) return thumbnailOf(exampleNamed(subject.text));
  if (subject.kind == Kind::Curve) return curveThumbnail(ruleFromText(subject.text, "the curve"));
  return parseScene(subject.text, "the scene", kThumbnailSize);
}

Shot thumbnailOf(Shot shot, Size size) {
  constexpr double kLeastThumbnailScale = 0.45;
  Viewport& viewport = shot.viewport;
  const double wider = 1.0 * viewport.size.width * size.height / viewport.size.height / size.width;
  if (wider > 1 && !shot.scene.plane()) shot.scene.camera.zoomBy(std::log10(wider));
  viewport = resized(viewport, size);
  viewport.scale = std::max(viewport.scale, kLeastThumbnailScale);
  return shot;
}

}  // namespace supertile
