#include "render/gpu/buffer_use.hpp"

#include <algorithm>
#include <cmath>

namespace supertile {

void sortByLikeness(std::vector<BufferUse>& uses) {
  std::vector<std::uint64_t> keys;
  keys.reserve(uses.size());
  for (const BufferUse& use : uses) {
    // Placings whose x has the same direction, or the opposite one, cross as many cells.
    const float perX = use.axes[2] < 0 ? -use.axes[0] : use.axes[0];
    const float sum = std::abs(perX) + std::abs(use.axes[2]);
    const auto direction = static_cast<std::uint64_t>(sum > 0 ? 32.5F + 32 * perX / sum : 0) % 64;
    keys.push_back(static_cast<std::uint64_t>(std::abs(use.edgeCount)) << 46U |
                   static_cast<std::uint64_t>(use.firstEdge) << 22U | direction << 16U |
                   keys.size());
  }
  std::sort(keys.begin(), keys.end());
  std::vector<BufferUse> sorted;
  sorted.reserve(uses.size());
  for (const std::uint64_t key : keys) sorted.push_back(uses[key & 0xffffU]);
  uses = std::move(sorted);
}

}  // namespace supertile
