#include <fmt/format.h>
#include <supertile/error.hpp>

#include "curve/approximant.hpp"
#include "output/sheet/paper_figure.hpp"
#include "paint/marks.hpp"

namespace supertile {
namespace {

/// Shares of the figure's size of text.
constexpr double kSmallestLabel = 0.55;
constexpr double kScriptSize = 0.7;

/// An interval on the sheet.
struct Span {
  double from = 0;
  double to = 0;
  Interval exact;
  std::string tile;

  [[nodiscard]] double middle() const { return (from + to) / 2; }
};

/// Something that is centred on `x`, and so wide at size 1.
struct Slot {
  double x = 0;
  double width = 0;
};

class CantorFigure {
 public:
  CantorFigure(const PaperFigure& figure, const Scene& scene, Sheet& sheet)
      : figure_(figure),
        scene_(scene),
        sheet_(sheet),
        size_(figure.textSize()),
        geometry_(evaluate(*scene.rule)),
        cantor_(*scene.rule, geometry_, scene.seedIndex(), scene.cantor),
        left_((widthOfText(fmt::format("Step {}", figure.lastLevel)) + 1.5) * size_),
        length_(figure.width - left_ - size_) {}

  void draw() {
    const int deepest = deepestLevelWithin(geometry_, scene_.seedIndex(), kMostIntervalsInStep);
    if (figure_.lastLevel > deepest) {
      throw InputError(fmt::format(
          "step {} has over {} intervals, which no page can show. End at step {} or before.",
          figure_.lastLevel, kMostIntervalsInStep, deepest));
    }
    for (int level = figure_.firstLevel; level <= figure_.lastLevel; ++level) {
      const std::vector<Span> spans = spansOf(level);
      nameIntervals(spans, level);
      drawIntervals(spans, level);
      nameEnds(spans);
      y_ += 1.4 * size_;
    }
  }

 private:
  [[nodiscard]] std::vector<Span> spansOf(int level) const {
    std::vector<Span> spans;
    for (TileCursor cursor(geometry_, scene_.seedIndex(), level); !cursor.done();
         cursor.advance()) {
      const Interval part = cantor_.intervalOf(cursor.path());
      spans.push_back({left_ + length_ * part.from.get_d(), left_ + length_ * part.to.get_d(), part,
                       scene_.rule->tiles[tileOf(cursor.tile().kind)].name});
    }
    return spans;
  }

  /// The size, up to `largest`, at which they all keep apart and on the page. 0 if that is too
  /// small to read.
  [[nodiscard]] double sizeFor(const std::vector<Slot>& slots, double largest) const {
    constexpr double kSpace = 0.5;
    double size = std::min(largest, 2 * (figure_.width - slots.back().x) / slots.back().width);
    for (std::size_t i = 1; i < slots.size(); ++i)
      size = std::min(size, (slots[i].x - slots[i - 1].x) /
                                ((slots[i].width + slots[i - 1].width) / 2 + kSpace));
    return size >= kSmallestLabel * size_ ? size : 0;
  }

  void write(std::string text, Vec at, double size, double anchor = 0.5) {
    sheet_.texts.push_back({std::move(text), at, size, markColor(scene_), anchor});
  }

  /// As the paper does, I with the step below and the number above. The tile's name follows if
  /// there is room, and stands alone if there is room for no more.
  void nameIntervals(const std::vector<Span>& spans, int level) {
    const std::string step = std::to_string(level);
    const auto symbolWidth = [&](std::size_t i) {
      return widthOfText("I") +
             kScriptSize * std::max(widthOfText(step), widthOfText(std::to_string(i + 1)));
    };
    std::vector<Slot> symbols;
    std::vector<Slot> names;
    for (std::size_t i = 0; i < spans.size(); ++i) {
      symbols.push_back({spans[i].middle(), symbolWidth(i)});
      names.push_back({spans[i].middle(), widthOfText(spans[i].tile)});
    }
    if (const double size = sizeFor(symbols, size_); size > 0) {
      y_ += 1.4 * size;
      for (std::size_t i = 0; i < spans.size(); ++i) {
        const double x = symbols[i].x + (widthOfText("I") - symbols[i].width / 2) * size;
        write("I", {x, y_ - 0.3 * size}, size, 1);
        write(std::to_string(i + 1), {x, y_ - 0.75 * size}, kScriptSize * size, 0);
        write(step, {x, y_ - 0.08 * size}, kScriptSize * size, 0);
      }
    }
    if (const double size = sizeFor(names, size_); size > 0) {
      y_ += 1.3 * size;
      for (const Span& span : spans) write(span.tile, {span.middle(), y_ - kDescent * size}, size);
    }
  }

  void drawIntervals(const std::vector<Span>& spans, int level) {
    const double tick = 0.35 * size_;
    y_ += tick + 0.1 * size_;
    double shortest = length_;
    for (const Span& span : spans) shortest = std::min(shortest, span.to - span.from);
    // Where ticks would run together, each interval is a bar.
    const bool ticked = shortest > 3 * figure_.lineWidth();
    FigureLayer layer{
        "intervals", scene_.foreground, {}, ticked ? figure_.lineWidth() : 0, !ticked};
    for (const Span& span : spans) {
      if (!ticked) {
        layer.paths.push_back(cornersOf({{span.from, y_ - tick}, {span.to, y_ + tick}}));
        continue;
      }
      layer.paths.push_back({{span.from, y_}, {span.to, y_}});
      for (const double x : {span.from, span.to})
        layer.paths.push_back({{x, y_ - tick}, {x, y_ + tick}});
    }
    sheet_.paths.push_back({std::move(layer)});
    write(fmt::format("Step {}", level), {0, y_ + kCapitalHeight * size_ / 2}, size_, 0);
    y_ += tick;
  }

  /// All ends as fractions if they have room, and otherwise the first and the last.
  void nameEnds(const std::vector<Span>& spans) {
    std::vector<Slot> slots;
    std::vector<std::string> texts;
    for (const Span& span : spans) {
      for (const auto& [x, value] :
           {std::pair(span.from, &span.exact.from), std::pair(span.to, &span.exact.to)})
        slots.push_back({x, widthOfText(texts.emplace_back(value->get_str()))});
    }
    const double largest = 0.85 * size_;
    const double size = sizeFor(slots, largest);
    y_ += 1.2 * largest;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const bool shown = size > 0 || i == 0 || i + 1 == slots.size();
      const bool overhangs = slots[i].x + slots[i].width * largest / 2 > figure_.width;
      if (shown)
        write(texts[i], {slots[i].x, y_}, size > 0 ? size : largest,
              size == 0 && overhangs ? 1 : 0.5);
    }
  }

  const PaperFigure& figure_;
  const Scene& scene_;
  Sheet& sheet_;
  double size_;
  Geometry geometry_;
  CantorSet cantor_;
  double left_;    ///< Where 0 is.
  double length_;  ///< From there to 1.
  double y_ = 0;   ///< The bottom of what has been drawn.
};

}  // namespace

void drawCantorFigure(const PaperFigure& figure, const Scene& scene, Sheet& sheet) {
  CantorFigure(figure, scene, sheet).draw();
}

}  // namespace supertile
