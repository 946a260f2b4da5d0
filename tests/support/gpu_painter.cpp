#include "render/gpu/gpu_renderer.hpp"
#include "render/gpu/headless.hpp"
#include "support/shots.hpp"

namespace supertile::testing {

Painter::Painter(const Limits& limits)
    : context_(std::make_shared<HeadlessContext>()),
      renderer_(std::make_unique<GpuRenderer>(Device{context_->device().name, limits})) {}

}  // namespace supertile::testing
