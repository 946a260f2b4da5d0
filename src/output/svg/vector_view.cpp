#include "output/svg/vector_view.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "scene/level.hpp"

namespace supertile {
namespace {

double mostVertices(bool force) { return force ? kMostForcedSvgVertices : kMostSvgVertices; }

}  // namespace

VectorView::VectorView(Shot shot, bool force) : shot_(std::move(shot)), force_(force) {
  Scene& scene = shot_.scene;
  const LevelBlend levels = chooseLevel(planner_.model(scene), scene, shot_.viewport);
  const bool grows = planner_.grownInputs(shot_, levels).has_value();
  if (levels.share > 0 && !grows) {
    scene.level = levels.nearest();
    scene.levelFade = 0;
  }
  level_ = levels.nearest();
  finest_ = grows ? levels.next : level_;
  vertices_ = estimateVertices(planner_, shot_, finest_);
  const double limit = mostVertices(force);
  if (vertices_ <= limit) return;
  throw InputError(fmt::format(
      "this view has {} vertices, and {} at most {:.0f}. Level {} would fit{}.",
      vertices_ < 1e15 ? fmt::format("about {}", Decimal(vertices_).rounded(2).toString())
                       : "over 1e15",
      force ? "even --force allows" : "common readers take", limit, highestLevelWith(limit),
      force ? "" : "; --force writes it anyway"));
}

int VectorView::highestLevelWith(double vertices) {
  int fits = shot_.scene.plane() ? -kMaxLevel : 0;
  int tooMany = finest_;
  // The answer is usually near, and levels far from the view's own take long to locate.
  for (int stride = 1; tooMany - fits > 1; stride = std::min(2 * stride, kMaxLevel)) {
    const int middle = std::max(tooMany - stride, fits + (tooMany - fits) / 2);
    (estimateVertices(planner_, shot_, middle) <= vertices ? fits : tooMany) = middle;
  }
  return fits;
}

VertexWatch VectorView::watch(ShareWatch progress) const {
  return [force = force_, expected = std::max(1.0, vertices_),
          progress = std::move(progress)](double vertices) {
    const double limit = kSvgLayersAllowance * mostVertices(force);
    if (vertices > limit) {
      throw InputError(
          fmt::format("this view has over {:.0f} vertices in all its layers, which is the limit. "
                      "Choose a lower "
                      "level, a smaller view or fewer layers{}.",
                      limit, force ? "" : "; --force writes it anyway"));
    }
    // The estimate leaves some layers out, so the share only tends to 1.
    if (progress) progress(-std::expm1(-vertices / expected));
  };
}

}  // namespace supertile
