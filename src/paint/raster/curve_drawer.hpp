#pragma once

#include "paint/raster/recorded_edges.hpp"
#include "paint/raster/stamper.hpp"
#include "paint/rule_caches.hpp"

namespace supertile {

/// The winding numbers of the curve, from a supertile's first centroid to its last. A second
/// channel, if the sink has one, gets the share of each cell that evenly spread supertiles cover.
class CurveDrawer : public SupertileDrawer {
 public:
  /// A tile with no outline gets a rough one, or with `log2Scale`, as in ProjectedPath, one that is
  /// true to half a pixel.
  explicit CurveDrawer(const RuleCaches& caches, std::optional<double> log2Scale = std::nullopt)
      : caches_(caches), model_(caches.model()), log2Scale_(log2Scale) {}

  [[nodiscard]] int channels() const override { return 1; }
  [[nodiscard]] int mirrorSign() const override { return -1; }
  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override;

  /// Stands in for a supertile's curve: a path along its outline, plus an even winding number
  /// inside the outline that makes up the signed area.
  struct Spread {
    Polygon ring;          ///< The outline, from the point nearest to the first centroid.
    std::size_t exit = 0;  ///< The point of the ring nearest to the last centroid.
    double winding = 0;
    Vec inside;  ///< A point well within the ring.
    /// For a ring with many sides, its stretches to the exit and on from there. Either may be null.
    std::array<SharedEdges, 2> stretches;

    /// Draws round the ring from its first point, with `out` as far as the exit and then `back`.
    void draw(EdgeBatcher& batcher, const Transform& place, const Weights& out,
              const Weights& back) const;
  };

  const Spread& spreadOf(DirectedTile kind, int depth);

  /// Before any is spread: the plan's grains get rings that are true to a tenth of a pixel.
  void refineGrains(const StampPlan& plan) { finePlan_ = plan; }
  /// Before any is spread: a whole supertile is then drawn as its chord, and its stamp holds its
  /// tone. That spares the outlines of unlike neighbours, and leaves faint seams.
  void closeByChords() { chords_ = true; }

 private:
  /// Whether a supertile that is spread adds its outline to the second channel.
  [[nodiscard]] virtual bool coversOutlines() const { return true; }
  [[nodiscard]] bool isFine(int depth) const { return finePlan_ && depth <= finePlan_->grainDepth; }
  [[nodiscard]] const Polygon& ringOf(DirectedTile kind, int depth) const;
  [[nodiscard]] std::int32_t coverOf(const Supertile& supertile, int gain) const;
  /// Draws the second channel alone, for a polygon.
  void cover(EdgeBatcher& batcher, const Supertile& supertile, int gain) const;
  void spread(EdgeBatcher& batcher, const Supertile& supertile, int gain, int rounding);
  /// Spreads all the supertile's parts of that depth from one buffer, or returns false if none
  /// suits.
  bool placeSpreads(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain);

  const RuleCaches& caches_;
  const Model& model_;
  std::optional<double> log2Scale_;
  std::optional<StampPlan> finePlan_;
  bool chords_ = false;
  std::map<std::pair<DirectedTile, int>, Spread> spreads_;
  RecordedEdges loops_{model_};  ///< Those buffers, each closed by a chord.
};

}  // namespace supertile
