#include "render/gpu/headless.hpp"

#include <supertile/error.hpp>

#include <array>
#include <cstdlib>
#include <vector>

#ifdef SUPERTILE_HAS_EGL
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif

namespace supertile {

#ifdef SUPERTILE_HAS_EGL
namespace {

std::vector<EGLDisplay> candidateDisplays() {
  const auto queryDevices =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  std::vector<EGLDisplay> displays;
  std::array<EGLDeviceEXT, 16> devices{};
  EGLint count = 0;
  // Choosing a device would override the user's wish for software rendering.
  if (queryDevices != nullptr && std::getenv("LIBGL_ALWAYS_SOFTWARE") == nullptr) {
    queryDevices(devices.size(), devices.data(), &count);
  }
  for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
    displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
  }
  displays.push_back(
      eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
  return displays;
}

}  // namespace

HeadlessContext::HeadlessContext(Drivers drivers) {
  std::string problem = missingOpenGl("EGL found no driver that offers it");
  for (EGLDisplay display : candidateDisplays()) {
    try {
      if (makeCurrent(display)) {
        device_ = openDevice(eglGetProcAddress);
        requireCompute(device_);
        if (drivers == Drivers::Any || device_.hardware) return;
      }
    } catch (const RunError& error) {
      problem = error.what();
    }
    release();
  }
  throw RunError(problem);
}

bool HeadlessContext::makeCurrent(EGLDisplay display) {
  if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE)
    return false;
  display_ = display;
  eglBindAPI(EGL_OPENGL_API);
  constexpr std::array<EGLint, 5> kAnyConfig{EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE,
                                             EGL_OPENGL_BIT, EGL_NONE};
  constexpr std::array<EGLint, 7> kCore43{EGL_CONTEXT_MAJOR_VERSION,
                                          4,
                                          EGL_CONTEXT_MINOR_VERSION,
                                          3,
                                          EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                          EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                          EGL_NONE};
  EGLConfig config = nullptr;
  EGLint configs = 0;
  eglChooseConfig(display, kAnyConfig.data(), &config, 1, &configs);
  context_ = eglCreateContext(display, config, EGL_NO_CONTEXT, kCore43.data());
  // An older context is of use only to tell the user which version there is.
  if (context_ == EGL_NO_CONTEXT)
    context_ = eglCreateContext(display, config, EGL_NO_CONTEXT, nullptr);
  return context_ != EGL_NO_CONTEXT &&
         eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE;
}

void HeadlessContext::release() {
  if (display_ == nullptr) return;
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  if (context_ != nullptr) eglDestroyContext(display_, context_);
  eglTerminate(display_);
  display_ = context_ = nullptr;
}

#else

HeadlessContext::HeadlessContext(Drivers /*drivers*/) {
  throw RunError(
      "this supertile was built without EGL, so its gpu renderer needs the window. Use --renderer "
      "cpu, or install EGL's development files and build it again.");
}

void HeadlessContext::release() { display_ = context_ = nullptr; }

#endif

}  // namespace supertile
