#include "render/open_renderer.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <cstdlib>

#include "base/text.hpp"
#include "render/cpu_renderer.hpp"
#include "render/fallback_renderer.hpp"
#include "render/gpu/gpu_renderer.hpp"
#include "render/gpu/headless.hpp"

namespace supertile {
namespace {

struct OwnedContext {
  std::unique_ptr<HeadlessContext> context;
};

/// The context is the first base, so that it is there for all of the renderer's life.
class HeadlessRenderer : private OwnedContext, public GpuRenderer {
 public:
  explicit HeadlessRenderer(std::unique_ptr<HeadlessContext> opened)
      : OwnedContext{std::move(opened)}, GpuRenderer(context->device()) {}
};

}  // namespace

RendererChoice chooseRenderer(std::optional<std::string_view> name) {
  const char* variable = std::getenv("SUPERTILE_RENDERER");
  if (!name && (variable == nullptr || *variable == '\0')) return RendererChoice::Auto;
  const std::string_view given = name ? *name : variable;
  const std::vector<std::string> names{"auto", "gpu", "cpu"};
  const auto found = std::find(names.begin(), names.end(), lowercase(trimmed(given)));
  if (found != names.end()) return static_cast<RendererChoice>(found - names.begin());
  throw InputError(fmt::format("{}: there is no renderer {}. {}",
                               name ? "--renderer" : "SUPERTILE_RENDERER", inQuotes(given),
                               suggestion(given, names)));
}

std::unique_ptr<Renderer> openHeadlessRenderer(RendererChoice choice) {
  if (choice == RendererChoice::Gpu)
    return std::make_unique<HeadlessRenderer>(HeadlessContext::best());
  auto context = choice == RendererChoice::Auto ? HeadlessContext::onHardware() : nullptr;
  if (!context) return std::make_unique<CpuRenderer>();
  return std::make_unique<FallbackRenderer>(
      std::make_unique<HeadlessRenderer>(std::move(context)),
      [](const std::string& notice) { fmt::print(stderr, "supertile: warning: {}\n", notice); });
}

std::unique_ptr<Renderer> openWindowRenderer(const Device& device, RendererChoice choice,
                                             std::function<void(const std::string&)> notify) {
  if (choice == RendererChoice::Cpu || (choice == RendererChoice::Auto && !device.suitsShaders()))
    return std::make_unique<CpuRenderer>();
  requireCompute(device);
  auto gpu = std::make_unique<GpuRenderer>(device);
  if (choice == RendererChoice::Gpu) return gpu;
  return std::make_unique<FallbackRenderer>(std::move(gpu), std::move(notify));
}

}  // namespace supertile
