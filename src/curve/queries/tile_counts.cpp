#include "curve/queries/tile_counts.hpp"

#include <utility>

#include "curve/approximant.hpp"

namespace supertile {

TileCounts::TileCounts(const Geometry& geometry)
    : geometry_(geometry),
      log2Growth_(2 * std::log2(geometry.expansion)),
      firstRows_{Row(geometry.shapes.size(), 1)} {}

const TileCounts::Row& TileCounts::rowAt(std::size_t depth) {
  constexpr std::size_t kRowsInBlock = 128;
  const std::size_t number = depth / kRowsInBlock;
  while (firstRows_.size() <= number) {
    Row row = firstRows_.back();
    for (std::size_t i = 0; i < kRowsInBlock; ++i) row = nextCounts(geometry_, row);
    firstRows_.push_back(std::move(row));
  }
  if (std::exchange(blockNumber_, number) != number || block_.empty())
    block_ = {firstRows_[number]};
  while (block_.size() <= depth % kRowsInBlock)
    block_.push_back(nextCounts(geometry_, block_.back()));
  return block_[depth % kRowsInBlock];
}

TileCounts::Starts TileCounts::startsOf(const std::vector<Placed<double>>& pieces, int depth) {
  const auto bits = static_cast<Bits>(depth * log2Growth_);
  return starts_.at({&pieces, depth}, pieces.size(), bits, [&] {
    const Row& counts = rowAt(static_cast<std::size_t>(depth));
    std::vector<mpz_class> starts(1);
    for (const Placed<double>& piece : pieces)
      starts.emplace_back(starts.back() + counts[tileOf(piece.kind)]);
    return starts;
  });
}

}  // namespace supertile
