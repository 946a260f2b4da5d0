#include "compat/toolkit.hpp"

#include "paint/rule_caches.hpp"

namespace supertile {

Toolkit::Toolkit(std::shared_ptr<const Rule> rule)
    : Toolkit(std::make_shared<RuleCaches>(std::move(rule))) {}

Toolkit::Toolkit(std::shared_ptr<RuleCaches> caches)
    : caches_(std::move(caches)), locator_(caches_->model()) {}

const Model& Toolkit::model() const { return caches_->model(); }

const Runs& Toolkit::runs() const { return caches_->runs(); }

Grain& Toolkit::grain() { return caches_->subpixelTone(); }

const SeedTraits& Toolkit::traits(std::size_t seed) { return caches_->traits(seed); }

std::shared_ptr<const std::vector<Pigment>> Toolkit::meanPigments(int depth) {
  auto colors = std::make_shared<std::vector<PremultipliedColor>>();
  const auto means = caches_->meanTiles(depth);
  for (const MeanTile& mean : *means) colors->push_back(mean.label);
  return colors;
}

}  // namespace supertile
