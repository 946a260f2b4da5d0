#include "viewer/desktop/glfw_window.hpp"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <supertile/error.hpp>

#include <bit>
#include <string_view>
#include <utility>

#include "render/screen.hpp"
#include "viewer/state/opening.hpp"

namespace supertile {
namespace {

static_assert(kKeyEscape == GLFW_KEY_ESCAPE && kKeyRight == GLFW_KEY_RIGHT &&
              kKeyLeft == GLFW_KEY_LEFT && kKeyDown == GLFW_KEY_DOWN && kKeyUp == GLFW_KEY_UP &&
              kKeyPageUp == GLFW_KEY_PAGE_UP && kKeyPageDown == GLFW_KEY_PAGE_DOWN &&
              kKeyHome == GLFW_KEY_HOME && kKeyF1 == GLFW_KEY_F1 && kKeyF10 == GLFW_KEY_F10 &&
              kKeyF11 == GLFW_KEY_F11);

std::string lastError() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description == nullptr ? "no reason given" : description;
}

GlfwWindow& owner(GLFWwindow* window) {
  return *static_cast<GlfwWindow*>(glfwGetWindowUserPointer(window));
}

/// The first character of the key's name, which GLFW gives in UTF-8.
char32_t labelOf(int key, int scancode) {
  const char* name = glfwGetKeyName(key, scancode);
  if (name == nullptr) return 0;
  const auto lead = static_cast<unsigned char>(name[0]);
  const int bytes = std::countl_one(lead);
  char32_t label = lead & (0x7FU >> bytes);
  for (int i = 1; i < bytes; ++i)
    label = label << 6U | (static_cast<unsigned char>(name[i]) & 0x3FU);
  return label;
}

/// Opens a hidden window with whatever OpenGL there is, to tell the user what that is.
std::string whyNoWindow() {
  const std::string reason = lastError();
  glfwDefaultWindowHints();
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  if (GLFWwindow* probe = glfwCreateWindow(1, 1, "", nullptr, nullptr)) {
    glfwMakeContextCurrent(probe);
    const Device device = openDevice(glfwGetProcAddress);
    return missingWindowOpenGl(fmt::format("found OpenGL {} on {}", device.version, device.name));
  }
  return missingWindowOpenGl(fmt::format("the display offers none ({})", reason));
}

/// With OpenGL 4.3 for the compute shaders if there is that, and otherwise with 3.3. A driver that
/// can tell of a reset of the card is asked to.
GLFWwindow* createWindow(Size size) {
  for (const int major : {4, 3}) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    for (const int resets : {GLFW_LOSE_CONTEXT_ON_RESET, GLFW_NO_ROBUSTNESS}) {
      glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, resets);
      if (GLFWwindow* window =
              glfwCreateWindow(size.width, size.height, "supertile", nullptr, nullptr))
        return window;
    }
  }
  throw RunError(whyNoWindow());
}

bool onWayland() {
#if GLFW_VERSION_MAJOR * 100 + GLFW_VERSION_MINOR >= 304
  return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
  return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

const GLFWvidmode* screenMode() {
  GLFWmonitor* monitor = glfwGetPrimaryMonitor();
  return monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
}

/// The content scale that a new window is likely to get.
float screenScale() {
  float scale = 1;
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
    glfwGetMonitorContentScale(monitor, &scale, nullptr);
  return scale;
}

Size fittingTheScreen(Size size) {
  constexpr int kLeastSide = 64;
  const GLFWvidmode* mode = screenMode();
  const Size screen = mode != nullptr ? Size{mode->width, mode->height} : Size{1920, 1080};
  const double shrink =
      std::min({1.0, 1.0 * screen.width / size.width, 1.0 * screen.height / size.height});
  return {std::max(kLeastSide, static_cast<int>(std::lround(size.width * shrink))),
          std::max(kLeastSide, static_cast<int>(std::lround(size.height * shrink)))};
}

}  // namespace

GlfwWindow::GlfwWindow(const std::function<Size(float)>& pixelsAtScale) {
  if (glfwInit() == GLFW_FALSE) {
    throw RunError(fmt::format(
        "there is no display to open a window on ({}). Run it on a desktop, set DISPLAY, or "
        "draw to a file: supertile render equithirds --plane -o picture.png",
        lastError()));
  }
  try {
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    for (const int unused : {GLFW_DEPTH_BITS, GLFW_STENCIL_BITS}) glfwWindowHint(unused, 0);
    for (const int name : {GLFW_X11_CLASS_NAME, GLFW_X11_INSTANCE_NAME})
      glfwWindowHintString(name, "supertile");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "supertile");
#endif
    open(scaledBy(fittingTheScreen(pixelsAtScale(screenScale())),
                  onWayland() ? 1 / screenScale() : 1));
  } catch (...) {
    glfwTerminate();
    throw;
  }
}

void GlfwWindow::open(Size size) {
  window_ = createWindow(size);
  glfwMakeContextCurrent(window_);
  device_ = openDevice(glfwGetProcAddress);
  // Wayland never tears, and would hold a swap that waits for the screen for as long as the window
  // is hidden, of which it tells nothing.
  glfwSwapInterval(onWayland() ? 0 : 1);
  listen();
  if (onWayland()) awaitScale();
}

void GlfwWindow::reopen() {
  const bool fullScreen = glfwGetWindowMonitor(window_) != nullptr;
  if (!fullScreen) notePlace();
  glfwWindowHint(GLFW_MAXIMIZED, glfwGetWindowAttrib(window_, GLFW_MAXIMIZED));
  glfwDestroyWindow(std::exchange(window_, nullptr));
  open(windowedSize_);
  glfwSetWindowPos(window_, windowedAt_.x, windowedAt_.y);
  if (fullScreen) toggleFullScreen();
  title_.clear();
}

void GlfwWindow::notePlace() {
  glfwGetWindowPos(window_, &windowedAt_.x, &windowedAt_.y);
  glfwGetWindowSize(window_, &windowedSize_.width, &windowedSize_.height);
}

/// Wayland tells a window its scale only once it has shown something.
void GlfwWindow::awaitScale() {
  constexpr double kLongestWaitSeconds = 0.3;
  presentBlank();
  const double deadline = glfwGetTime() + kLongestWaitSeconds;
  while (contentScale() == 1 && screenScale() != 1 && glfwGetTime() < deadline)
    glfwWaitEventsTimeout(kLongestWaitSeconds / 10);
}

GlfwWindow::~GlfwWindow() { glfwTerminate(); }

void GlfwWindow::add(Event event) {
  const Size size = [&] {
    Size inScreenUnits;
    glfwGetWindowSize(window_, &inScreenUnits.width, &inScreenUnits.height);
    return inScreenUnits;
  }();
  event.pointer =
      Vec{pointer_.x - size.width / 2.0, size.height / 2.0 - pointer_.y} / std::max(1, size.height);
  events_.push_back(std::move(event));
}

void GlfwWindow::addKey(int key, int scancode, int action, int modifiers) {
  if (action == GLFW_RELEASE) return add({});
  // GLFW counts AltGr as no modifier.
  const bool alt = (modifiers & (GLFW_MOD_ALT | GLFW_MOD_SUPER)) != 0 ||
                   glfwGetKey(window_, GLFW_KEY_RIGHT_ALT) == GLFW_PRESS;
  stroke_ = {key, labelOf(key, scancode), 0, alt};
  add({.type = Event::Type::Key,
       .code = keyMeant(stroke_),
       .control = (modifiers & GLFW_MOD_CONTROL) != 0,
       .shift = (modifiers & GLFW_MOD_SHIFT) != 0,
       .repeat = action == GLFW_REPEAT});
}

void GlfwWindow::addCharacter(char32_t character) {
  // A character comes straight after the press that typed it, and settles what that meant.
  if (!events_.empty() && events_.back().type == Event::Type::Key) {
    stroke_.typed = character;
    events_.back().code = keyMeant(stroke_);
  }
  add({Event::Type::Character, static_cast<int>(character)});
}

void GlfwWindow::listen() {
  using Type = Event::Type;
  glfwSetWindowUserPointer(window_, this);
  glfwGetCursorPos(window_, &pointer_.x, &pointer_.y);
  glfwSetKeyCallback(window_,
                     [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
                       owner(window).addKey(key, scancode, action, modifiers);
                     });
  glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
    owner(window).addCharacter(character);
  });
  glfwSetMouseButtonCallback(
      window_, [](GLFWwindow* window, int /*button*/, int action, int /*modifiers*/) {
        owner(window).add({action == GLFW_PRESS ? Type::Press : Type::Release});
      });
  glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
    owner(window).pointer_ = {x, y};
    owner(window).add({Type::Move});
  });
  glfwSetScrollCallback(window_, [](GLFWwindow* window, double /*sideways*/, double notches) {
    owner(window).add({.type = Type::Scroll, .notches = notches});
  });
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
    if (count > 0) owner(window).add({.type = Type::Drop, .path = paths[0]});
  });
  glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { owner(window).add({}); });
  glfwSetCursorEnterCallback(window_,
                             [](GLFWwindow* window, int /*entered*/) { owner(window).add({}); });
  glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* window, int /*width*/, int /*height*/) {
    // GLFW may commit the old picture under a new scale, and a compositor ends a program whose
    // picture does not divide by its scale.
    GlfwWindow& self = owner(window);
    const float scale = self.contentScale();
    if (std::exchange(self.scaleShown_, scale) != scale && onWayland()) self.presentBlank();
    self.add({});
  });
}

bool GlfwWindow::closing() const { return glfwWindowShouldClose(window_) != 0; }

bool GlfwWindow::hidden() const {
  return glfwGetWindowAttrib(window_, GLFW_VISIBLE) == 0 ||
         glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0 || pixels().width == 0 ||
         pixels().height == 0;
}

Size GlfwWindow::pixels() const {
  Size size;
  glfwGetFramebufferSize(window_, &size.width, &size.height);
  return size;
}

float GlfwWindow::contentScale() const {
  float scale = 1;
  glfwGetWindowContentScale(window_, &scale, nullptr);
  return scale;
}

std::vector<Event> GlfwWindow::events(std::optional<double> seconds) {
  if (!seconds) {
    glfwWaitEvents();
  } else if (*seconds > 0) {
    glfwWaitEventsTimeout(*seconds);
  } else {
    glfwPollEvents();
  }
  return std::exchange(events_, {});
}

Size GlfwWindow::resize(Size size) {
  if (glfwGetWindowMonitor(window_) != nullptr || glfwGetWindowAttrib(window_, GLFW_MAXIMIZED) != 0)
    return pixels();
  size = fittingTheScreen(size);
  // X11 measures windows in pixels, and answers later. Wayland does neither.
  const Size inScreenUnits = scaledBy(size, onWayland() ? 1 / contentScale() : 1);
  glfwSetWindowSize(window_, inScreenUnits.width, inScreenUnits.height);
  return onWayland() ? pixels() : size;
}

double GlfwWindow::highestFps() {
  // Where the display does not hold frames back, this keeps motion from taking a whole core.
  constexpr double kMostFps = 240;
  const GLFWvidmode* mode = onWayland() ? screenMode() : nullptr;
  return mode != nullptr && mode->refreshRate > 0 ? mode->refreshRate : kMostFps;
}

void GlfwWindow::wake() { glfwPostEmptyEvent(); }

void GlfwWindow::present() { glfwSwapBuffers(window_); }

void GlfwWindow::presentBlank() {
  clearScreen();
  present();
}

void GlfwWindow::setTitle(const std::string& title) {
  if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

void GlfwWindow::toggleFullScreen() {
  if (glfwGetWindowMonitor(window_) != nullptr) {
    return glfwSetWindowMonitor(window_, nullptr, windowedAt_.x, windowedAt_.y, windowedSize_.width,
                                windowedSize_.height, 0);
  }
  notePlace();
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  GLFWmonitor* chosen = glfwGetPrimaryMonitor();
  for (int i = 0; i < count; ++i) {
    Point<int> corner;
    glfwGetMonitorPos(monitors[i], &corner.x, &corner.y);
    const GLFWvidmode* mode = glfwGetVideoMode(monitors[i]);
    const Point<int> middle =
        windowedAt_ - corner + Point<int>{windowedSize_.width / 2, windowedSize_.height / 2};
    if (middle.x >= 0 && middle.y >= 0 && middle.x < mode->width && middle.y < mode->height)
      chosen = monitors[i];
  }
  if (chosen == nullptr) return;
  const GLFWvidmode* mode = glfwGetVideoMode(chosen);
  glfwSetWindowMonitor(window_, chosen, 0, 0, mode->width, mode->height, mode->refreshRate);
}

}  // namespace supertile
