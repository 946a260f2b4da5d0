#include "viewer/panel/curve_tab.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "base/text.hpp"
#include "math/fraction.hpp"
#include "output/text/report_text.hpp"
#include "viewer/overlay/cantor_strip.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

/// Past this depth, finding a tile takes too long to follow the pointer.
constexpr int kDeepestHover = 5000;

ImVec2 screenPoint(Vec offset) {
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  const auto bounded = [](double value) {
    return static_cast<float>(std::clamp(value, -1e6, 1e6));
  };
  return {bounded(size.x / 2 + offset.x * size.y), bounded(size.y / 2 - offset.y * size.y)};
}

std::string abridged(const std::string& text) {
  return text.size() <= 44
             ? text
             : fmt::format("{}…{}", text.substr(0, 20), text.substr(text.size() - 20));
}

}  // namespace

void CurveTab::update(Session& session) {
  if (shot_ == session.shot) return;
  shot_ = session.shot;
  pointer_.reset();
  problem_.clear();
  const Scene& scene = session.scene();
  const long digits =
      12 + static_cast<long>(std::max(0.0, scene.plane() ? 0 : -scene.camera.span.log10()));
  try {
    const Point<Real> p = curveAt(session.model(), session.display.cantorSet(scene),
                                  scene.seedIndex(), scene.until, 4 * digits);
    point_ = {Decimal::fromReal(p.x, digits + 40).roundedAt(-digits),
              Decimal::fromReal(p.y, digits + 40).roundedAt(-digits)};
  } catch (const InputError& error) {
    problem_ = error.what();
  }
}

void CurveTab::show(Session& session) {
  using namespace widgets;
  Scene& scene = session.scene();
  label("Intervals");
  if (const auto picked = choice({"Rule", "Theorem"}, static_cast<int>(scene.cantor)))
    scene.cantor = static_cast<CantorKind>(*picked);
  tip("Whether the Cantor set honours tiles' own intervals, or cuts each into equal parts as the "
      "theorem does.");
  ImGui::BeginDisabled(scene.plane());
  label("t");
  if (const auto text = field("##t", scene.until.get_str()))
    session.notices.attempt([&] { scene.until = parseParameter(*text); });
  tip("A decimal or a fraction. The curve is drawn up to F(t). Drag along the strip to scrub it.");
  label("Show");
  if (checkbox("Arrows", scene.arrows, "The direction of the curve, where tiles are large enough."))
    scene.arrows = !scene.arrows;
  ImGui::SameLine();
  if (checkbox("Numbers", scene.numbers, "Each tile's place in the order, where it fits."))
    scene.numbers = !scene.numbers;
  ImGui::EndDisabled();
  ImGui::BeginDisabled(!scene.plane());
  label("");
  if (checkbox("Nested supertiles", scene.nesting,
               "Outline the supertiles that make up a plane set, and mark its anchor."))
    scene.nesting = !scene.nesting;
  ImGui::EndDisabled();
  update(session);
  if (!problem_.empty()) return note(problem_);
  note(scene.plane() ? "Turn the plane set off to scrub t."
                     : fmt::format("F(t) = ({}, {})", point_.x.rounded(9).toString(),
                                   point_.y.rounded(9).toString()));
  note("Point at a tile to see its index, path and interval.");
}

CurveTab::Hover CurveTab::inspect(Session& session, const CantorSet& cantor, Vec pointer) {
  const Scene& scene = session.scene();
  const Model& model = session.model();
  const std::size_t seed = scene.seedIndex();
  const int level = session.levels().nearest();
  const Point<Decimal> at{scene.camera.x + Decimal(pointer.x) * scene.camera.span,
                          scene.camera.y + Decimal(pointer.y) * scene.camera.span};
  // In a plane set, the tile is numbered within the smallest of the nested supertiles that holds
  // it.
  const auto period = std::max(1, static_cast<int>(scene.anchor.size()));
  const double log2Away = std::max(log2Of(at.x), log2Of(at.y)) - std::log2(model.largestDiameter());
  const double least =
      scene.plane() ? std::max({0.0, -1.0 * level, log2Away / model.log2Expansion()}) : 0;
  int expansions = period * static_cast<int>(std::ceil(least / period));
  for (int tries = scene.plane() ? 6 : 1; tries > 0 && level + expansions <= kDeepestHover;
       --tries, expansions += period) {
    const Bits bits = bitsToLocate(model, level + expansions);
    Point<Real> p{at.x.toReal(bits), at.y.toReal(bits)};
    const ExactGeometry& exact = model.exact(bits);
    if (scene.plane())
      p = p * mpfr::pow(exact.expansion, -expansions) +
          follow(exact, seed, scene.anchor).place.fixedPoint();
    const std::optional<Address> address = locate(model, seed, level + expansions, p);
    if (!address) continue;
    const Interval interval = cantor.intervalOf(address->path);
    const double scale =
        std::exp2(std::min(20.0, -level * model.log2Expansion() - log2Of(scene.camera.span)));
    return {
        transformed(model.geometry().shape(address->around.kind).outline,
                    Transform{{scale, 0}} * address->around.place),
        fmt::format("Tile {}{}\nIndex {}{}\nPath {}\nt from {}\nto {}",
                    scene.rule->tiles[tileOf(address->around.kind)].name,
                    isReversed(address->around.kind) ? ", reversed" : "",
                    abridged(address->index.get_str()),
                    scene.plane() ? fmt::format(" in the {}-supertile", level + expansions) : "",
                    abridged(toString(shownPath(*scene.rule, seed, address->path))),
                    abridged(interval.from.get_str()), abridged(interval.to.get_str()))};
  }
  return {};
}

void CurveTab::showOverlays(Session& session, float left) {
  update(session);
  if (!problem_.empty()) return;
  Scene& scene = session.scene();
  const CantorSet& cantor = session.display.cantorSet(scene);
  const float em = ImGui::GetFontSize();
  ImDrawList& behind = *ImGui::GetBackgroundDrawList();
  if (!scene.plane()) {
    const auto offset = [&](const Decimal& away) {
      return (away.toReal(64) / scene.camera.span.toReal(64)).toDouble();
    };
    const ImVec2 marker =
        screenPoint({offset(point_.x - scene.camera.x), offset(point_.y - scene.camera.y)});
    behind.AddCircleFilled(marker, em / 2, IM_COL32_BLACK);
    behind.AddCircleFilled(marker, em / 3, IM_COL32_WHITE);
    showCantorStrip(session.model(), cantor, scene, left);
  }

  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse || !ImGui::IsMousePosValid() || ImGui::IsAnyMouseDown() ||
      session.navigator.moving())
    return;
  const Vec pointer =
      Vec{io.MousePos.x - io.DisplaySize.x / 2, io.DisplaySize.y / 2 - io.MousePos.y} /
      io.DisplaySize.y;
  if (std::exchange(pointer_, pointer) != pointer) hover_ = inspect(session, cantor, pointer);
  if (hover_.text.empty()) return;
  for (const auto& [color, width] : {std::pair{IM_COL32_BLACK, em / 4}, {IM_COL32_WHITE, em / 9}}) {
    for (const Vec p : hover_.outline) behind.PathLineTo(screenPoint(pointer + p));
    behind.PathStroke(color, ImDrawFlags_Closed, width);
  }
  ImGui::SetTooltip("%s", hover_.text.c_str());
}

}  // namespace supertile
