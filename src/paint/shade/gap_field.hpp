#pragma once

#include <future>
#include <list>
#include <map>
#include <mutex>
#include <set>

#include "paint/shade/gap_page.hpp"
#include "walk/path_projector.hpp"

namespace supertile {

/// What tells the fields of one focus apart.
struct FieldKey {
  int level = 0;
  GrowthStep growth;
  /// Along the side of a square with the mean tile's area. A tile of a growing curve counts as
  /// being between the two levels.
  double texelsInTile = 1;
  GapSides sides = GapSides::EvenOdd;

  [[nodiscard]] double levelOfTile() const { return level + growth.levels * growth.share; }
  bool operator==(const FieldKey&) const = default;
};

/// The gaps of one level within a focus. Its texels are fixed in the seed, with rows running down,
/// so nothing flickers as the view moves, and pages last from frame to frame. Threads may share it.
class GapField {
 public:
  GapField(const Model& model, const FocusedPath& path, const FieldKey& key);

  [[nodiscard]] bool serves(const FocusedPath& path, const FieldKey& key) const {
    return path.root == root_ && path.focus == focus_ && key == key_;
  }
  /// From the coordinates of the focus.
  [[nodiscard]] const Transform& toTexels() const { return toTexels_; }

  [[nodiscard]] const GapSource& source() const { return source_; }

  /// As `gapPage`, for any rectangle.
  ShadeMap window(Point<int> corner, Size size);

  /// Notes the pages of a view that is some frames away. `toTexels` is from its pixels.
  void plan(const Box& pixels, const Transform& toTexels);
  /// Allows one frame's share of the planned pages. Returns false if there are none.
  bool startFrame();
  /// Makes those that are allowed. Threads that call it at once share them.
  void workAhead();

 private:
  using Page = std::shared_future<std::vector<Shades>>;

  /// It does not wait for a page that another thread is making.
  Page request(int column, int row);

  Root root_;
  Focus focus_;
  FieldKey key_;
  Transform toTexels_;
  GapSource source_;
  std::mutex mutex_;
  std::map<std::pair<int, int>, Page> pages_;
  std::set<std::pair<int, int>> planned_;
  std::size_t pagesInFrame_ = 0;
  std::size_t allowed_ = 0;
};

/// The fields that were asked for last.
class GapFields {
 public:
  std::shared_ptr<GapField> at(const Model& model, const FocusedPath& path, const FieldKey& key);
  /// Calls `startFrame` on each, and returns those that have work ahead.
  std::vector<std::shared_ptr<GapField>> startFrame();

 private:
  std::list<std::shared_ptr<GapField>> recent_;
};

}  // namespace supertile
