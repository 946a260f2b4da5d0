#pragma once

#include <functional>
#include <optional>

#include "render/gpu/device.hpp"
#include "render/renderer.hpp"

namespace supertile {

enum class RendererChoice : std::uint8_t {
  Auto,  ///< Gpu on a hardware driver with OpenGL 4.3 until that fails, and otherwise Cpu.
  Gpu,   ///< The compute shaders, on whatever driver there is.
  Cpu
};

/// The one that `name` gives, or else SUPERTILE_RENDERER, or else Auto. Throws InputError.
RendererChoice chooseRenderer(std::optional<std::string_view> name = std::nullopt);

/// One that needs no display. Throws RunError if Gpu is not to be had. If Auto gives up a
/// driver, it warns on standard error.
std::unique_ptr<Renderer> openHeadlessRenderer(RendererChoice choice);

/// One for the window whose OpenGL context is current, and must stay so for as long as it lives.
/// If Auto gives up the driver, it calls `notify` with a sentence for the user.
std::unique_ptr<Renderer> openWindowRenderer(const Device& device, RendererChoice choice,
                                             std::function<void(const std::string&)> notify);

}  // namespace supertile
