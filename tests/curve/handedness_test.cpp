#include "curve/handedness.hpp"

#include <set>

#include "substitution/catalogue.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

TEST(Handedness, IsSharedByAllPartsUnlessATileComesWithBothSigns) {
  std::set<int> hands;
  for (const RuleGroup& group : builtinRuleGroups()) {
    for (const std::string& name : group.names) {
      const Geometry geometry = evaluate(*loadRule(name));
      for (std::size_t seed = 0; seed < geometry.seeds.size(); ++seed) {
        const Handedness handedness(geometry, seed);
        constexpr int kLevel = 25;
        const int hand = handedness.of(geometry.seeds[seed][0], kLevel);
        hands.insert(std::abs(hand));
        // The kinds of supertile at one depth, and whether each is mirrored.
        std::set<std::pair<DirectedTile, bool>> parts;
        for (const Placed<double>& tile : geometry.seeds[seed])
          parts.emplace(tile.kind, tile.place.mirrored);
        bool both = false;
        for (int depth = kLevel; depth >= 0; --depth) {
          std::set<std::pair<DirectedTile, bool>> next;
          for (const auto& [kind, mirrored] : parts) {
            EXPECT_EQ(handedness.of({kind, {{1, 0}, {}, mirrored}}, depth), hand) << name;
            both = both || parts.contains({kind, !mirrored}) ||
                   parts.contains({reversed(kind), mirrored});
            for (const Placed<double>& child : geometry.children[kind])
              next.emplace(child.kind, mirrored != child.place.mirrored);
          }
          parts = next;
        }
        EXPECT_EQ(hand == 0, both) << name << " " << seed;
      }
    }
  }
  EXPECT_EQ(hands, (std::set{0, 1}));
}

}  // namespace supertile::testing
