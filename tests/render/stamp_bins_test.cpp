#include "render/gpu/stamp_bins.hpp"

#include <random>
#include <set>

#include "support/expect.hpp"

namespace supertile::testing {
namespace {

constexpr int kFineness = 4;
constexpr int kSlotPixels = 30;
constexpr Size kTarget{90, 70};

/// One stamp with ragged reaches, placed in all eight ways.
StampAtlas raggedAtlas(std::mt19937& random) {
  const auto below = [&](int end) { return std::uniform_int_distribution(0, end - 1)(random); };
  constexpr int kSlot = kSlotPixels * kFineness;
  StampAtlas atlas;
  atlas.fineness = kFineness;
  for (int line = 0; line < 2 * kSlot; ++line) {
    const int first = below(kSlot);
    atlas.reaches.push_back(below(4) == 0 ? Reach{-1000, -1000} : Reach{first, first + below(20)});
  }
  for (int number = 0; number < 200; ++number) {
    const int way = number % 4 < 2 ? kFineness : -kFineness;
    const bool turned = number % 2 == 1;
    const bool mirrored = number % 8 < 4;
    const int down = (turned != mirrored) ? -way : way;
    const auto start = [&](int step) {
      return (below(kFineness) + (step > 0 ? 0 : kSlot - kFineness)) * kSubcells;
    };
    atlas.uses.push_back({below(kTarget.width - kSlotPixels), below(kTarget.height - kSlotPixels),
                          static_cast<std::uint16_t>(1 + below(kSlotPixels)),
                          static_cast<std::uint16_t>(1 + below(kSlotPixels)), turned ? kSlot : 0,
                          start(turned ? down : way), start(turned ? way : down), turned ? 0 : way,
                          turned ? way : 0});
    atlas.mirrored.push_back(mirrored);
  }
  return atlas;
}

/// The number of a use, and the corner of a square.
using Landings = std::set<std::array<int, 3>>;

/// Pixel by pixel.
Landings trueLandings(const StampAtlas& atlas) {
  Landings landings;
  for (std::size_t number = 0; number < atlas.uses.size(); ++number) {
    const StampUse& use = atlas.uses[number];
    for (int row = 0; row < use.height; ++row) {
      for (int column = 0; column < use.width; ++column) {
        const int down = atlas.mirrored[number] ? -row : row;
        const int x = use.sourceX / kSubcells + column * use.acrossX - down * use.acrossY;
        const int y = use.sourceY / kSubcells + column * use.acrossY + down * use.acrossX;
        const int line = use.reaches + (use.acrossX == 0 ? x : y);
        const int along = use.acrossX == 0 ? y : x;
        const Reach reach = atlas.reaches.at(static_cast<std::size_t>(line));
        if (along < reach.first || along > reach.last) continue;
        landings.insert({static_cast<int>(number),
                         (use.left + column) / StampBins::kSide * StampBins::kSide,
                         (use.top + row) / StampBins::kSide * StampBins::kSide});
      }
    }
  }
  return landings;
}

}  // namespace

TEST(StampBins, ListsEachUseOnceInEverySquareThatItReaches) {
  std::mt19937 random(4);
  const StampAtlas atlas = raggedAtlas(random);
  constexpr std::size_t kMostEntries = 300;
  StampBins sorted;
  Landings listed;
  for (std::size_t first = 0, taken = 0; first < atlas.uses.size(); first += taken) {
    taken = sorted.sort(atlas, first, kTarget, kMostEntries);
    EXPECT_LE(sorted.entries().size(), kMostEntries);
    for (const StampBins::Bin& bin : sorted.bins()) {
      for (std::int32_t entry = bin.firstEntry; entry < bin.endEntry; ++entry) {
        const int use = sorted.entries()[static_cast<std::size_t>(entry)].use / 2;
        EXPECT_TRUE(listed.insert({static_cast<int>(first) + use, bin.left, bin.top}).second);
      }
    }
  }
  const Landings truth = trueLandings(atlas);
  EXPECT_TRUE(std::includes(listed.begin(), listed.end(), truth.begin(), truth.end()));
  EXPECT_LT(listed.size(), truth.size() * 3 / 2);
}

}  // namespace supertile::testing
