#include <fmt/format.h>
#include <supertile/error.hpp>

#include "output/sheet/labelled_shape.hpp"
#include "output/sheet/paper_figure.hpp"
#include "paint/marks.hpp"
#include "scene/palette.hpp"

namespace supertile {
namespace {

constexpr std::size_t kMostTilesInDiagram = 20'000;
/// In sizes of the text: the room for the arrow in an entry, and between two entries.
constexpr double kArrowRoom = 3;
constexpr double kEntryGap = 2;
/// Shares of a label's size: that of its number, and how high a name with a number is.
constexpr double kNumberSize = 0.8;
constexpr double kLabelHeight = 1.75;

/// A prototile and its supertile, or a patch alone. Their tiles are placed in their own units, with
/// y down.
struct Entry {
  std::vector<Placed<double>> before;
  std::vector<Placed<double>> after;
  Box beforeBounds{{}, {}};
  Box afterBounds{};
};

struct Grid {
  std::size_t columns = 1;
  double scale = 0;  ///< Points for a unit of the rule.
};

class RuleFigure {
 public:
  RuleFigure(const PaperFigure& figure, const Scene& scene, Sheet& sheet)
      : figure_(figure),
        scene_(scene),
        rule_(*scene.rule),
        sheet_(sheet),
        size_(figure.textSize()),
        model_(scene.rule) {
    std::size_t count = 0;
    for (std::size_t seed = 0; seed < model_.geometry().seeds.size(); ++seed) {
      if (figure.seedAlone ? seed != scene.seedIndex()
                           : seed >= rule_.tiles.size() || !rule_.isListed(seed))
        continue;
      count += rule_.piecesOf(seed).size();
      if (count > kMostTilesInDiagram) {
        throw InputError(
            fmt::format("this rule's supertiles have over {} tiles, which no page can show. Choose "
                        "one with --tile.",
                        kMostTilesInDiagram));
      }
      addEntry(seed);
    }
  }

  void draw() {
    const Grid grid = bestGrid();
    const Vec widths = widthsOf(grid.scale);
    double y = 0;
    for (std::size_t first = 0; first < entries_.size(); first += grid.columns) {
      const double height = grid.scale * rowHeight(first, grid.columns);
      for (std::size_t i = first; i < std::min(entries_.size(), first + grid.columns); ++i) {
        const double pitch = widths.x + widths.y + (kArrowRoom + kEntryGap) * size_;
        drawEntry(entries_[i], {static_cast<double>(i - first) * pitch, y + height / 2}, widths,
                  grid.scale);
      }
      y += height + kEntryGap * size_;
    }
    explainMarks(y);
    const double line = figure_.lineWidth();
    addLayer({"tiles", scene_.foreground, std::move(outlines_), outlineWidth()});
    addLayer({"orientations", scene_.outlineColor, std::move(halfArrows_), line, false});
    addLayer({"arrows", scene_.foreground, std::move(shafts_), line, false});
    addLayer({"heads", scene_.foreground, std::move(heads_)});
  }

 private:
  void addLayer(FigureLayer layer) {
    if (!layer.paths.empty()) sheet_.paths.push_back({std::move(layer)});
  }

  /// Fractal edges are long, and get no more ink than this share of the tiles' area.
  [[nodiscard]] double outlineWidth() const {
    constexpr double kMostInk = 0.15;
    if (!model_.hasFractals()) return figure_.lineWidth();
    return std::min(figure_.lineWidth() / 2, kMostInk * area_ / perimeter_);
  }

  /// Pale enough for a label to show on it. Where rough edges interlock, only a shade tells one
  /// child from the next.
  [[nodiscard]] std::optional<Color> fillOf(DirectedTile kind, std::size_t number) const {
    constexpr std::array<std::uint8_t, 5> kShades{16, 80, 36, 96, 58};
    const bool tinted = scene_.mode == Mode::Tiles;
    const bool rough = model_.geometry().leaf(kind).fractal;
    if (!tinted && !rough) return std::nullopt;
    Color color = tinted ? tileColor(rule_, tileOf(kind)) : scene_.foreground;
    const std::uint8_t shade = kShades[(std::max<std::size_t>(number, 1) - 1) % kShades.size()];
    color.alpha = !rough ? 110 : static_cast<std::uint8_t>(tinted ? 50 + shade : shade);
    return color;
  }

  const LabelledShape& shapeOf(DirectedTile kind) {
    return shapes_.try_emplace(tileOf(kind), model_, tileOf(kind)).first->second;
  }

  void addEntry(std::size_t seed) {
    const Geometry& geometry = model_.geometry();
    const Transform toPage = Transform{{1, 0}, {}, true} * turnOf(scene_);
    const bool isTile = seed < rule_.tiles.size();
    Entry& entry = entries_.emplace_back();
    if (isTile) entry.before = {{directedTile(seed), toPage}};
    const Transform expanded = toPage * Transform{{isTile ? geometry.expansion : 1, 0}};
    for (const Placed<double>& piece :
         isTile ? geometry.children[directedTile(seed)] : geometry.seeds[seed]) {
      entry.after.push_back({piece.kind, expanded * geometry.drifted(piece, 0).place});
      const bool moved = piece.place.mirrored ||
                         std::abs(std::atan2(piece.place.axis.y, piece.place.axis.x)) > 1e-6;
      turns_ = turns_ || (moved && shapeOf(piece.kind).symmetric);
      reverses_ = reverses_ || isReversed(piece.kind);
      labelSize_ = std::min(labelSize_, labelSizeOf(piece.kind, entry.after.size()));
    }
    const auto boundsOfAll = [&](const std::vector<Placed<double>>& tiles) {
      Box bounds;
      for (const Placed<double>& tile : tiles) {
        for (const Vec p : geometry.leaf(tile.kind).outline) bounds.add(tile.place(p));
      }
      return bounds;
    };
    if (isTile) entry.beforeBounds = boundsOfAll(entry.before);
    entry.afterBounds = boundsOfAll(entry.after);
  }

  /// Half the width and the height of a label of size 1. It has no number if that is 0.
  [[nodiscard]] Vec reachOfLabel(DirectedTile kind, std::size_t number) const {
    const double name = widthOfText(rule_.tiles[tileOf(kind)].name);
    if (number == 0) return Vec{name, kCapitalHeight} / 2.0;
    return Vec{std::max(name, kNumberSize * widthOfText(std::to_string(number)) +
                                  (isReversed(kind) ? 1 : 0)),
               kLabelHeight} /
           2.0;
  }

  /// In the rule's units, with room left for the arrows.
  double labelSizeOf(DirectedTile kind, std::size_t number) {
    return 0.72 * shapeOf(kind).room / length(reachOfLabel(kind, number));
  }

  /// Of the widest prototile and the widest supertile.
  [[nodiscard]] Vec widthsOf(double scale) const {
    Vec widths;
    for (const Entry& entry : entries_)
      widths = {std::max(widths.x, entry.beforeBounds.size().x),
                std::max(widths.y, entry.afterBounds.size().x)};
    return widths * scale;
  }

  [[nodiscard]] double rowHeight(std::size_t first, std::size_t columns) const {
    double height = 0;
    for (std::size_t i = first; i < std::min(entries_.size(), first + columns); ++i)
      height =
          std::max({height, entries_[i].beforeBounds.size().y, entries_[i].afterBounds.size().y});
    return height;
  }

  /// That whose labels are largest once the figure is fitted to a page, and of equals the lowest.
  [[nodiscard]] Grid bestGrid() const {
    constexpr std::size_t kMostColumns = 8;
    const double pageHeight = 1.35 * figure_.width;
    const Vec widths = widthsOf(1);
    // The labels then have their full size, and a supertile of few tiles is still no stamp.
    const double enough =
        std::max(size_ / labelSize_, 9 * size_ / std::max(widths.y, rowHeight(0, entries_.size())));
    Grid best;
    double bestMerit = -1;
    for (std::size_t columns = 1; columns <= std::min(kMostColumns, entries_.size()); ++columns) {
      const auto count = static_cast<double>(columns);
      const double room = figure_.width - (count * (kArrowRoom + kEntryGap) - kEntryGap) * size_;
      const double scale = std::min(enough, room / count / (widths.x + widths.y));
      double height = 0;
      for (std::size_t first = 0; first < entries_.size(); first += columns)
        height += scale * rowHeight(first, columns) + kEntryGap * size_;
      const double merit =
          std::min(0.62 * size_, scale * labelSize_ * std::min(1.0, pageHeight / height));
      const std::size_t rows = (entries_.size() + columns - 1) / columns;
      // One more column is of no use unless it saves a row.
      if (scale <= 0 || merit < bestMerit || (columns - 1) * rows >= entries_.size()) continue;
      bestMerit = merit;
      best = {columns, scale};
    }
    return best;
  }

  void addArrow(Vec from, Vec to, double head) {
    head = std::min(head, 0.6 * length(to - from));
    const Transform along{(to - from) * (head / length(to - from)), to};
    shafts_.push_back({from, along({-0.6, 0})});
    heads_.push_back(transformed(Polygon{{0, 0}, {-1, 0.38}, {-0.72, 0}, {-1, -0.38}}, along));
  }

  void addHalfArrow(const Transform& place) {
    halfArrows_.push_back(transformed(Polygon{{-1, 0}, {1, 0}, {0.3, 0.42}}, place));
  }

  /// Returns the radius of its label.
  double drawTile(DirectedTile kind, const Transform& place, std::size_t number) {
    const LabelledShape& shape = shapeOf(kind);
    const Region region = placedRegion(shape.region, place);
    outlines_.insert(outlines_.end(), region.begin(), region.end());
    area_ += model_.geometry().leaf(kind).area * std::abs(place.determinant());
    for (const Polygon& outline : region) perimeter_ += perimeterOf(outline);
    if (const std::optional<Color> color = fillOf(kind, number)) addLayer({"tile", *color, region});
    if (turns_ && shape.symmetric) {
      const Vec along = perpendicular(shape.towardsEdge) * (0.3 * shape.room);
      addHalfArrow(place * Transform{along, shape.label + shape.towardsEdge * (0.88 * shape.room)});
    }
    const double size =
        std::min(size_, scaleOf(place) * labelSizeOf(kind, std::max<std::size_t>(number, 1)));
    const Vec reach = reachOfLabel(kind, number) * size;
    const Vec middle = place(shape.label);
    const double halo = model_.hasFractals() && scene_.mode != Mode::Tiles ? size / 8 : 0;
    sheet_.texts.push_back({rule_.tiles[tileOf(kind)].name,
                            middle + Vec{0, kCapitalHeight * size - reach.y}, size,
                            markColor(scene_), 0.5, halo});
    if (number > 0) {
      sheet_.texts.push_back({std::to_string(number) + (isReversed(kind) ? "←" : ""),
                              middle + Vec{0, reach.y}, kNumberSize * size, markColor(scene_), 0.5,
                              halo});
    }
    return std::max(reach.x, reach.y) + 0.25 * size;
  }

  /// `left` is the middle of its left side.
  void drawEntry(const Entry& entry, Vec left, Vec widths, double scale) {
    const auto centredAt = [&](const Box& bounds, double x) {
      return Transform{{scale, 0}, left + Vec{x, 0} - bounds.middle() * scale};
    };
    for (const Placed<double>& tile : entry.before) {
      drawTile(tile.kind,
               centredAt(entry.beforeBounds, widths.x - scale * entry.beforeBounds.size().x / 2) *
                   tile.place,
               0);
      addArrow(left + Vec{widths.x + 0.5 * size_, 0},
               left + Vec{widths.x + (kArrowRoom - 0.5) * size_, 0}, 0.6 * size_);
    }
    const Transform toSheet = centredAt(
        entry.afterBounds, widths.x + kArrowRoom * size_ + scale * entry.afterBounds.size().x / 2);
    BoundingDisc last;
    for (std::size_t i = 0; i < entry.after.size(); ++i) {
      const Placed<double>& tile = entry.after[i];
      const BoundingDisc label{(toSheet * tile.place)(shapeOf(tile.kind).label),
                               drawTile(tile.kind, toSheet * tile.place, i + 1)};
      const Vec step = label.centre - last.centre;
      if (i > 0 && length(step) > last.radius + label.radius) {
        addArrow(last.centre + step * (last.radius / length(step)),
                 label.centre - step * (label.radius / length(step)),
                 0.45 * std::min(last.radius, label.radius));
      }
      last = label;
    }
  }

  void explainMarks(double y) {
    const double size = 0.8 * size_;
    const auto write = [&](const char* text, double x) {
      sheet_.texts.push_back({text, {x, y}, size, markColor(scene_), 0});
    };
    if (reverses_) {
      write("← visited in reverse", 0);
      y += 1.4 * size;
    }
    if (!turns_) return;
    addHalfArrow({{0.45 * size, 0}, {0.45 * size, y - 0.25 * size}, true});
    write("how a tile lies", 1.2 * size);
  }

  const PaperFigure& figure_;
  const Scene& scene_;
  const Rule& rule_;
  Sheet& sheet_;
  double size_;
  Model model_;
  std::map<std::size_t, LabelledShape> shapes_;
  std::vector<Entry> entries_;
  /// The least that a child has room for, in the rule's units.
  double labelSize_ = std::numeric_limits<double>::infinity();
  bool turns_ = false;  ///< Whether some symmetric child is turned or mirrored.
  bool reverses_ = false;
  std::vector<Polygon> outlines_;
  double area_ = 0;  ///< Of all tiles on the sheet, as is the next.
  double perimeter_ = 0;
  std::vector<Polygon> halfArrows_;
  std::vector<Polygon> shafts_;
  std::vector<Polygon> heads_;
};

}  // namespace

void drawRuleFigure(const PaperFigure& figure, const Scene& scene, Sheet& sheet) {
  RuleFigure(figure, scene, sheet).draw();
}

}  // namespace supertile
