#include "render/open_renderer.hpp"

#include "render/gpu/gpu_renderer.hpp"
#include "render/gpu/headless.hpp"

namespace supertile {
namespace {

/// The context is the first base, so that it is there for all of the renderer's life.
class HeadlessRenderer : private HeadlessContext, public GpuRenderer {
 public:
  HeadlessRenderer() : GpuRenderer(device()) {}
};

}  // namespace

std::unique_ptr<Renderer> openHeadlessRenderer() { return std::make_unique<HeadlessRenderer>(); }

std::unique_ptr<Renderer> openWindowRenderer(const Device& device) {
  return std::make_unique<GpuRenderer>(device);
}

}  // namespace supertile
