#pragma once

#include <map>
#include <tuple>

#include "paint/raster/edge_batcher.hpp"
#include "walk/path_projector.hpp"

namespace supertile {

/// What a supertile adds to the cells. Sums of such additions must make up the whole picture.
class Motif {
 public:
  Motif() = default;
  Motif(const Motif&) = delete;
  Motif& operator=(const Motif&) = delete;
  virtual ~Motif() = default;

  /// How many of the planes vary inside a supertile.
  [[nodiscard]] virtual int planes() const = 0;
  /// Draws the supertile with weight `gain`, cut down to supertiles of depth `depth`, each of which
  /// is spread evenly over its outline. At depth 0 that is exact. The difference between the
  /// drawings for any two depths consists of closed paths.
  virtual void draw(Pen& pen, const Supertile& supertile, int depth, int gain) = 0;
};

/// How to draw a level whose tiles are too small to be worth drawing one by one.
struct StampPlan {
  int depth = 0;       ///< Of the supertiles that become stamps.
  int grainDepth = 0;  ///< Of the supertiles, under a pixel across, that stand in for exact detail.
  double detail = 1;   ///< The share of exact detail. It fades out as the picture turns flat.
  int fineness = 8;
  double log2Scale = 0;  ///< As in Sight.
};

/// The value for SeedTraits::variety.
double stampVariety(const Model& model, std::size_t seed);

StampPlan planStamps(const Model& model, const Sight& sight, double variety);

/// Draws supertiles in time that does not depend on their depth. Each is spread evenly over its
/// outline, which gives the true tone. The pattern around that tone is the same for all supertiles
/// of one kind and orientation, so it is drawn once, box-filtered, and added where they lie.
class Stamper {
 public:
  Stamper(const Model& model, Motif& motif, const StampPlan& plan, Canvas& canvas)
      : model_(model), motif_(motif), plan_(plan), canvas_(canvas) {}

  /// `pen` draws on the stamper's canvas.
  void add(Pen& pen, const Supertile& supertile);
  /// Adds the patterns of all supertiles so far.
  void flush();

  /// Kind, depth, mirroring and the angle past the last quarter turn.
  using Key = std::tuple<Kind, int, bool, long>;

 private:
  struct Instance {
    Vec shift;
    Box bounds;
  };
  /// By the quarter turns from the stamp to the supertile.
  using Stamps = std::map<Key, std::array<std::vector<Instance>, 4>>;

  [[nodiscard]] Supertile original(const Key& key, int fineness) const;
  void drawPattern(Pen& pen, const Supertile& supertile);
  void addSheet(Stamps::const_iterator first, int count, Size slot, int rows, int fineness);

  void addUse(StampSheet& sheet, const Instance& instance, const Transform& toSheet,
              int reaches) const;

  const Model& model_;
  Motif& motif_;
  StampPlan plan_;
  Canvas& canvas_;
  Stamps stamps_;
  std::size_t waiting_ = 0;
};

}  // namespace supertile
