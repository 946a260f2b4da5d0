#pragma once

#include "compat/grain.hpp"
#include "compat/locator.hpp"
#include "compat/pigment.hpp"
#include "paint/seed_traits.hpp"
#include "walk/runs.hpp"

namespace supertile {

class RuleCaches;

class Toolkit {
 public:
  explicit Toolkit(std::shared_ptr<const Rule> rule);
  explicit Toolkit(std::shared_ptr<RuleCaches> caches);

  [[nodiscard]] const Model& model() const;
  [[nodiscard]] const Runs& runs() const;
  Locator& locator() { return locator_; }
  Grain& grain();
  const SeedTraits& traits(std::size_t seed);
  std::shared_ptr<const std::vector<Pigment>> meanPigments(int depth);
  [[nodiscard]] const std::shared_ptr<RuleCaches>& caches() const { return caches_; }

 private:
  std::shared_ptr<RuleCaches> caches_;
  Locator locator_;
};

}  // namespace supertile
