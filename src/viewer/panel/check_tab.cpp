#include "viewer/panel/check_tab.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <imgui.h>

#include "output/text/report_text.hpp"
#include "viewer/state/check/findings.hpp"
#include "viewer/state/glossary.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/widgets/verdict_mark.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

/// Rows of a list before it scrolls. With this many the tab still fits a window 720 pixels high.
constexpr std::size_t kMostRowsShown = 5;

/// A list with a wide first column and narrow others, of which only the rows in view are built.
template <class ShowRow>
void scrollingTable(const std::vector<const char*>& heads, float narrowEms, std::size_t rows,
                    ShowRow showRow) {
  const float padding = 2 * ImGui::GetStyle().CellPadding.y;
  const float pitch = ImGui::GetFrameHeight() + padding;
  const float height =
      ImGui::GetFontSize() + padding + pitch * static_cast<float>(std::min(rows, kMostRowsShown));
  if (!ImGui::BeginTable(heads.front(), static_cast<int>(heads.size()), ImGuiTableFlags_ScrollY,
                         {0, height + 1}))
    return;
  ImGui::TableSetupScrollFreeze(0, 1);
  ImGui::TableSetupColumn(heads.front(), ImGuiTableColumnFlags_WidthStretch);
  for (std::size_t i = 1; i < heads.size(); ++i)
    ImGui::TableSetupColumn(heads[i], ImGuiTableColumnFlags_WidthFixed,
                            narrowEms * ImGui::GetFontSize());
  for (const char* head : heads) {
    ImGui::TableNextColumn();
    ImGui::TextDisabled("%s", head);
  }
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(rows), pitch);
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      ImGui::TableNextRow();
      ImGui::TableNextColumn();
      ImGui::PushID(row);
      showRow(static_cast<std::size_t>(row));
      ImGui::PopID();
    }
  }
  ImGui::EndTable();
}

std::string densityText(const SeedReport& seed) {
  if (!seed.density) return "Its filled density was not worked out.";
  const Density& density = *seed.density;
  return fmt::format("Fills {0:.{2}f} at odd levels and {1:.{2}f} at even ones{3}.", density.odd,
                     density.even, density.sampled ? 2 : 4, density.sampled ? ", by samples" : "");
}

/// One frame's drawing of a report.
class ReportView {
 public:
  ReportView(Session& session, const Report& report) : session_(session), report_(report) {}

  void show() {
    const SeedReport& seed = report_.seeds[report_.chosen];
    if (widgets::fold("Seed", true, "Seed " + seed.name)) {
      for (const Finding& finding : curveFindings(report_, report_.chosen)) showLine(finding);
      if (const std::optional<Finding> touch = touchFinding(report_)) showLine(*touch);
      widgets::note(densityText(seed) +
                    (report_.locality ? fmt::format(" Locality {:.3g}.", *report_.locality) : ""));
    }
    if (widgets::fold("Proposition 4.1", true)) showProposition();
    if (report_.seeds.size() > 1 && widgets::fold("All seeds")) showSeeds();
    if (widgets::fold("Rule and matrix")) showRule();
  }

 private:
  void goTo(WitnessId id) {
    session_.notices.attempt([&] { session_.goTo(witnessOf(session_.model(), report_, id)); });
  }

  void showLine(const Finding& finding) {
    ImGui::PushID(finding.name.c_str());
    verdictMark(finding.verdict);
    ControlList::addLastItem(finding.name + ": " + nameOf(finding.verdict));
    widgets::tip(finding.name + ": " + nameOf(finding.verdict) + ".");
    ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(finding.name.c_str());
    if (const std::string_view meaning = meaningOf(finding.name); !meaning.empty())
      widgets::tip(std::string(meaning));
    ImGui::SameLine(10.0F * ImGui::GetFontSize());
    if (finding.witness) {
      if (widgets::wideButton(finding.detail)) goTo(*finding.witness);
      widgets::tip("Show it in the view.");
    } else {
      ImGui::TextDisabled("%s", finding.detail.c_str());
    }
    ImGui::PopID();
  }

  /// `owner` is the anchor or seed of the row.
  void showCell(const Finding& finding, const std::string& owner) {
    ImGui::TableNextColumn();
    ImGui::PushID(finding.name.c_str());
    const bool clickable = finding.witness && finding.verdict == Verdict::No;
    if (verdictMark(finding.verdict, clickable)) goTo(*finding.witness);
    ImGui::PopID();
    ControlList::addLastItem(owner + " " + finding.name);
    widgets::tip(fmt::format("{}: {}. {}{}", finding.name, nameOf(finding.verdict),
                             clickable ? "Click to show why: " : "", finding.detail));
  }

  void showProposition() {
    const std::vector<Finding> findings = propositionFindings(report_);
    if (findings.empty())
      return widgets::note(
          "It is about tiles, and this seed is a patch. Choose a tile under All seeds.");
    widgets::note(
        "The paper's conditions for the filled curve to spread evenly over the whole plane.");
    for (const Finding& finding : findings) showLine(finding);
    if (const std::optional<Anchor>& turned = report_.turnedAnchor) {
      widgets::note(
          fmt::format("Every inner copy is turned. The plane set grows from {}, in a spiral.",
                      toString(turned->path)));
    }
    if (report_.anchors.empty()) return;
    const std::vector<std::size_t> order = bestAnchorsFirst(report_);
    scrollingTable(
        {"Anchor", "(1)", "(2)", "(3)", "(4)"}, 1.5F, order.size(), [&](std::size_t row) {
          const TilePath& path = report_.anchors[order[row]].path;
          const std::string name = toString(path);
          if (widgets::wideButton(path == session_.scene().anchor ? name + " (this plane set)"
                                                                  : name))
            goTo({WitnessId::Kind::Anchor, order[row]});
          widgets::tip("Show the copy " + name + " and its fixed point in the view.");
          for (const Finding& finding : anchorFindings(report_, order[row]))
            showCell(finding, name);
        });
  }

  void showSeeds() {
    std::vector<std::size_t> listed;
    for (std::size_t seed = 0; seed < report_.seeds.size(); ++seed) {
      if (report_.rule->isListed(seed)) listed.push_back(seed);
    }
    scrollingTable({"Seed", "Closed", "Contin.", "Simple"}, 3.2F, listed.size(),
                   [&](std::size_t index) {
                     const std::size_t row = listed[index];
                     const SeedReport& seed = report_.seeds[row];
                     if (widgets::wideButton(seed.name))
                       session_.notices.attempt([&] { session_.chooseSeed(seed.name); });
                     widgets::tip("Choose this seed. " + densityText(seed));
                     for (const Finding& finding : curveFindings(report_, row))
                       showCell(finding, seed.name);
                   });
  }

  void showRule() {
    const Rule& rule = *report_.rule;
    showLine({"Valid", Verdict::Yes, fmt::format("λ = {:.9g}", report_.expansion)});
    showLine({"Primitive", report_.primitive ? Verdict::Yes : Verdict::No});
    if (const std::optional<FractalReport>& fractal = report_.fractal) {
      const std::optional<double> dimension = fractal->boundaryDimension;
      showLine({"Boundary", dimension ? Verdict::Yes : Verdict::Undecided,
                dimension ? fmt::format("dimension {:.4f}", *dimension) : ""});
      for (const std::string& sentence : fractal->undecided) widgets::note(sentence);
    }
    widgets::note(fmt::format("λ is {}. Step 1's power is {}. {}", rule.expansion.expression.text(),
                              report_.power, roundingNotice(rule).value_or("")));
    scrollingTable({"Tile: its row of the matrix", "Frequency"}, 5, report_.matrix.size(),
                   [&](std::size_t tile) {
                     const std::string row = fmt::format("{}: {}", nameWithScale(rule.tiles[tile]),
                                                         fmt::join(report_.matrix[tile], " "));
                     ImGui::AlignTextToFramePadding();
                     ImGui::TextUnformatted(row.c_str());
                     widgets::tip(row);
                     ImGui::TableNextColumn();
                     ImGui::Text("%.6f", report_.frequencies[tile]);
                   });
    if (widgets::button("Copy the report",
                        "All of it, with coordinates, in the words of supertile check."))
      copyText();
  }

  void copyText() {
    std::string text;
    for (const ReportSection& part : describe(report_))
      text += fmt::format("{}\n  {}\n", part.title, fmt::join(part.lines, "\n  "));
    ImGui::SetClipboardText(text.c_str());
    session_.notices.tell("Copied the report");
  }

  Session& session_;
  const Report& report_;
};

}  // namespace

void CheckTab::show(Session& session) {
  if (const Report* report = runner_.reportOn(session.scene(), session.notices))
    return ReportView(session, *report).show();
  if (!runner_.working()) {
    widgets::note("This rule has not been checked.");
    if (widgets::button("Check again", "Work the report out from the start.")) runner_.retry();
    return;
  }
  session.wakeSoon();
  ImGui::ProgressBar(static_cast<float>(runner_.share()), {-1, 0}, "Checking…");
  if (widgets::button("Cancel", "Stop, and do without the report.")) runner_.cancel();
}

}  // namespace supertile
