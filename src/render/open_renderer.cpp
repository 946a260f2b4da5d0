#include "render/open_renderer.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <cstdlib>
#include <filesystem>

#include "base/text.hpp"
#include "render/cpu/cpu_renderer.hpp"
#include "render/gpu/gpu_renderer.hpp"
#include "render/gpu/headless.hpp"

namespace supertile {
namespace {

/// The context is the first base, so that it is there for all of the renderer's life.
class HeadlessRenderer : private HeadlessContext, public GpuRenderer {
 public:
  explicit HeadlessRenderer(Drivers drivers) : HeadlessContext(drivers), GpuRenderer(device()) {}
};

/// Loading a driver only to find that it is Mesa's software one takes longer than most pictures.
bool mayHaveGpu() {
  std::error_code ignored;
  for (const char* node : {"/dev/dri", "/dev/nvidiactl", "/dev/dxg"}) {
    if (std::filesystem::exists(node, ignored)) return true;
  }
  return false;
}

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
    return std::make_unique<HeadlessRenderer>(HeadlessContext::Drivers::Any);
  if (choice == RendererChoice::Cpu || !mayHaveGpu()) return std::make_unique<CpuRenderer>();
  try {
    return std::make_unique<HeadlessRenderer>(HeadlessContext::Drivers::Hardware);
  } catch (const RunError&) {
    return std::make_unique<CpuRenderer>();
  }
}

std::unique_ptr<Renderer> openWindowRenderer(const Device& device, RendererChoice choice) {
  if (choice == RendererChoice::Cpu || (choice == RendererChoice::Auto && !device.suitsShaders()))
    return std::make_unique<CpuRenderer>();
  requireCompute(device);
  return std::make_unique<GpuRenderer>(device);
}

}  // namespace supertile
