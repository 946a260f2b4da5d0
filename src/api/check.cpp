#include <supertile/check.hpp>

#include "api/positions.hpp"
#include "curve/report.hpp"

namespace supertile {

Properties check(const Curve& curve) {
  const std::shared_ptr<const Rule>& rule = curve.substitution().rule();
  const std::size_t index = rule->seedIndex(curve.seed());
  const RuleCheck checked(rule, index);
  const Report report = checked.withoutSeeds();
  const SeedReport seed = checked.seed(index);
  const Simplicity simplicity = seed.simplicity.value_or(Simplicity{});

  Properties properties{.primitive = report.primitive,
                        .power = report.power,
                        .start = positionOf(seed.start),
                        .end = positionOf(seed.end),
                        .closed = seed.closed,
                        .continuous = !seed.jump,
                        .simple = !simplicity.contact,
                        .testedLevel = simplicity.level,
                        .meetsProposition = report.meetsProposition(seed),
                        .anchors = {}};
  for (const Anchor& anchor : report.anchors) {
    properties.anchors.push_back(
        {anchor.path, positionOf(anchor.fixedPoint), report.conditions(anchor)});
  }
  return properties;
}

}  // namespace supertile
