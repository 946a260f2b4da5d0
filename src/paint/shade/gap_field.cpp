#include "paint/shade/gap_field.hpp"

#include "curve/anchors.hpp"
#include "walk/growth.hpp"

namespace supertile {
namespace {

/// For a unit of length in a tile of the key's level.
double texelsInUnit(const Model& model, std::size_t seed, const FieldKey& key) {
  return key.texelsInTile / model.meanTileSize(seed) *
         std::exp2(key.growth.levels * key.growth.share * model.log2Expansion());
}

Transform texelsFromFocus(const Model& model, const FocusedPath& path, const FieldKey& key) {
  const int level = key.level;
  // No edge or centroid of a tiling is likely to lie this far from the origin.
  constexpr Vec kOffGrid{0.2137, 0.3719};
  const double perUnit = texelsInUnit(model, path.root.seed, key);
  const double log2Scale = std::log2(perUnit) + static_cast<double>(path.focus.log2Radius) +
                           level * model.log2Expansion();
  const std::size_t whole = std::max(mpz_sizeinbase(path.focus.column.get_mpz_t(), 2),
                                     mpz_sizeinbase(path.focus.row.get_mpz_t(), 2));
  const ExactTiles exact = model.exactTiles(static_cast<Bits>(whole) + 128);
  // The texels turn with a spiral's levels, so that its loop has no seam.
  const TilePath& anchor = path.root.anchor;
  const double angle = anchor.empty()
                           ? 0
                           : -level * turnOfAnchor(model.geometry(), path.root.seed, anchor) /
                                 static_cast<double>(anchor.size());
  const Transform turn{{std::cos(angle), std::sin(angle)}};
  const Point<Real> center =
      Similarity<Real>{{Real(turn.axis.x), Real(turn.axis.y)}}(path.focus.center(exact.bits())) *
      (mpfr::pow(exact.expansion(), static_cast<long>(level)) * perUnit);
  return Transform{
             {std::exp2(log2Scale), 0},
             Vec{mpfr::frac(center.x).toDouble(), -mpfr::frac(center.y).toDouble()} + kOffGrid,
             true} *
         turn;
}

int pageOf(int texel) { return (texel >= 0 ? texel : texel - kPageSide + 1) / kPageSide; }

}  // namespace

GapField::GapField(const Model& model, const FocusedPath& path, const FieldKey& key)
    : root_(path.root),
      focus_(path.focus),
      key_(key),
      toTexels_(texelsFromFocus(model, path, key)),
      source_{model,
              {path.local, {}},
              growthOf(model, path.root.seed, key.growth),
              key.texelsInTile * key.texelsInTile,
              0,
              key.sides} {
  const double focusArea = -toTexels_.determinant();
  for (Stop& stop : source_.path.local.stops) {
    stop.supertile.place = toTexels_ * stop.supertile.place;
    stop.skipped *= focusArea;
  }
  source_.path.local.skippedAtEnd *= focusArea;
  const double perUnit = texelsInUnit(model, path.root.seed, key);
  source_.path.log2Scale = std::log2(perUnit);
  // Each point of a growing curve has the rest of its way to go to the centroid of a finer tile.
  const double finer = std::exp2(-key.growth.levels * model.log2Expansion());
  source_.radius = source_.growth->radius * perUnit * std::min(1.0, finer + 1 - key.growth.share);
}

GapField::Page GapField::request(int column, int row) {
  // About 40 MB: all of a 4K screen at the smallest tiles that have a field.
  constexpr std::size_t kMostPages = 640;
  std::unique_lock lock(mutex_);
  if (const auto found = pages_.find({column, row}); found != pages_.end()) return found->second;
  if (pages_.size() == kMostPages) pages_.clear();
  std::packaged_task<std::vector<Shades>()> task([&] {
    return gapPage(source_, {column * kPageSide, row * kPageSide});
  });
  Page page = pages_.emplace(std::pair(column, row), task.get_future()).first->second;
  lock.unlock();
  task();
  return page;
}

void GapField::plan(const Box& pixels, const Transform& toTexels) {
  constexpr std::size_t kFramesForPlan = 18;
  const Transform toPixels = toTexels.inverse();
  const Box bounds = boundsOf(transformed(cornersOf(pixels), toTexels));
  const auto pageAt = [](double at) { return static_cast<int>(std::floor(at / kPageSide)); };
  const std::scoped_lock lock(mutex_);
  for (int row = pageAt(bounds.low.y); row <= pageAt(bounds.high.y); ++row) {
    for (int column = pageAt(bounds.low.x); column <= pageAt(bounds.high.x); ++column) {
      const Vec low = Vec{1.0 * column, 1.0 * row} * double{kPageSide};
      const Polygon page = cornersOf({low, low + Vec{kPageSide, kPageSide}});
      if (!pages_.contains({column, row}) && boundsOf(transformed(page, toPixels)).meets(pixels))
        planned_.emplace(column, row);
    }
  }
  pagesInFrame_ = std::max(pagesInFrame_, (planned_.size() + kFramesForPlan - 1) / kFramesForPlan);
}

bool GapField::startFrame() {
  const std::scoped_lock lock(mutex_);
  if (planned_.empty()) pagesInFrame_ = 0;
  allowed_ = pagesInFrame_;
  return allowed_ > 0;
}

void GapField::workAhead() {
  for (std::unique_lock lock(mutex_); allowed_ > 0 && !planned_.empty(); lock.lock()) {
    --allowed_;
    const auto [column, row] = planned_.extract(planned_.begin()).value();
    lock.unlock();
    request(column, row);
  }
}

ShadeMap GapField::window(Point<int> corner, Size size) {
  std::vector<std::pair<Point<int>, Page>> pages;
  for (int row = pageOf(corner.y); row <= pageOf(corner.y + size.height - 1); ++row) {
    for (int column = pageOf(corner.x); column <= pageOf(corner.x + size.width - 1); ++column)
      pages.emplace_back(Point<int>{column, row} * kPageSide - corner, request(column, row));
  }
  ShadeMap map{size};
  map.fill({});
  for (const auto& [at, page] : pages) {
    const Shades* from = page.get().data();
    const int left = std::max(0, at.x);
    const int count = std::min(size.width, at.x + kPageSide) - left;
    for (std::ptrdiff_t y = std::max(0, at.y); y < std::min(size.height, at.y + kPageSide); ++y)
      std::copy_n(from + (y - at.y) * kPageSide + (left - at.x), count,
                  map.shades.data() + y * size.width + left);
  }
  return map;
}

std::shared_ptr<GapField> GapFields::at(const Model& model, const FocusedPath& path,
                                        const FieldKey& key) {
  // All that a frame may blend, and those that a zoom is coming to.
  constexpr std::size_t kFieldsKept = 10;
  const auto found = std::find_if(recent_.begin(), recent_.end(),
                                  [&](const auto& field) { return field->serves(path, key); });
  if (found != recent_.end()) {
    recent_.splice(recent_.begin(), recent_, found);
  } else {
    if (recent_.size() == kFieldsKept) recent_.pop_back();
    recent_.push_front(std::make_shared<GapField>(model, path, key));
  }
  return recent_.front();
}

std::vector<std::shared_ptr<GapField>> GapFields::startFrame() {
  std::vector<std::shared_ptr<GapField>> busy;
  for (const std::shared_ptr<GapField>& field : recent_) {
    if (field->startFrame()) busy.push_back(field);
  }
  return busy;
}

}  // namespace supertile
