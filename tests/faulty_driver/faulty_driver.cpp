// A library for LD_PRELOAD that makes Mesa's software driver pass for a card, and then fail as a
// card's driver may. It stands between the program and the OpenGL functions that it looks up.
//
//   FAULTY_DRIVER_NAME    What it calls itself.
//   FAULTY_DRIVER_FAULT   reject, error, memory, wrong, unreadable, reset or resets. See Fault.
//   FAULTY_DRIVER_SHADER  Only shaders with this text in their source fail.
//   FAULTY_DRIVER_AFTER   It is sound until so many pictures have been read back.
//   FAULTY_DRIVER_WHEN    It is sound until this file exists.
//   FAULTY_DRIVER_LOG     A file that gets the source of each shader when it is first run.

#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

namespace {

constexpr GLenum kContextLost = 0x0507;

const char* setting(const std::string& name) {
  const char* value = std::getenv(("FAULTY_DRIVER_" + name).c_str());
  return value != nullptr ? value : "";
}

bool isSet(const std::string& name) { return *setting(name) != 0; }

enum class Fault : std::uint8_t {
  None,
  Reject,      ///< Shaders do not compile.
  Error,       ///< Dispatches fail with GL_INVALID_OPERATION.
  Memory,      ///< Dispatches fail with GL_OUT_OF_MEMORY.
  Wrong,       ///< Dispatches leave out their last work groups, and report nothing.
  Unreadable,  ///< Buffers cannot be mapped.
  Reset,       ///< The context is lost, once. It then draws and shows nothing.
  Resets       ///< Every context is lost.
};

struct State {
  std::map<GLuint, std::string> sources;  ///< By shader and by program, which share their names.
  std::set<GLuint> logged;
  GLuint program = 0;
  GLenum error = GL_NO_ERROR;
  int readBacks = 0;
  int resets = 0;
  bool lost = false;
  bool lossTold = false;
  bool windowAsks = false;  ///< To be told of resets, which Xvfb's own GLX does not offer.
};

/// C function pointers have no room for a context.
State& state() {
  static State all;
  return all;
}

/// The driver's own function, for which `Fake` stands in.
template <auto Fake>
auto& real() {
  static decltype(Fake) function = nullptr;
  return function;
}

template <class Function>
Function* nextDefinition(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

/// That which is due by now.
Fault fault() {
  static const std::map<std::string_view, Fault> kFaults{
      {"", Fault::None},         {"reject", Fault::Reject}, {"error", Fault::Error},
      {"memory", Fault::Memory}, {"wrong", Fault::Wrong},   {"unreadable", Fault::Unreadable},
      {"reset", Fault::Reset},   {"resets", Fault::Resets}};
  const bool waits = state().readBacks < std::strtol(setting("AFTER"), nullptr, 10) ||
                     (isSet("WHEN") && access(setting("WHEN"), F_OK) != 0);
  return waits ? Fault::None : kFaults.at(setting("FAULT"));
}

Fault faultOf(const std::string& source) {
  return source.find(setting("SHADER")) != std::string::npos ? fault() : Fault::None;
}

bool contextLost() {
  State& now = state();
  if (!now.lost && (fault() == Fault::Resets || (fault() == Fault::Reset && now.resets == 0))) {
    now.lost = true;
    ++now.resets;
  }
  return now.lost;
}

void getIntegerv(GLenum name, GLint* value) { real<getIntegerv>()(name, value); }

/// A driver tells of a reset only if the context was made to ask for that.
bool tellsOfLoss() {
  GLint strategy = 0;
  getIntegerv(GL_RESET_NOTIFICATION_STRATEGY_ARB, &strategy);
  return state().lost && (strategy == GL_LOSE_CONTEXT_ON_RESET_ARB || state().windowAsks);
}

const GLubyte* getString(GLenum name) {
  if (name != GL_RENDERER) return real<getString>()(name);
  return reinterpret_cast<const GLubyte*>(isSet("NAME") ? setting("NAME") : "Faulty Card 9000");
}

GLenum getError() {
  if (state().lossTold) return kContextLost;
  const GLenum error = std::exchange(state().error, GL_NO_ERROR);
  return error != GL_NO_ERROR ? error : real<getError>()();
}

GLenum getGraphicsResetStatus() {
  // The card is ready again at once, so only the first to ask hears of it.
  return tellsOfLoss() && !std::exchange(state().lossTold, true) ? GL_UNKNOWN_CONTEXT_RESET_ARB
                                                                 : GL_NO_ERROR;
}

void shaderSource(GLuint shader, GLsizei count, const GLchar* const* parts, const GLint* lengths) {
  const std::string& source = state().sources[shader] = parts[0];
  if (source.find("local_size_x") == std::string::npos || faultOf(source) != Fault::Reject)
    return real<shaderSource>()(shader, count, parts, lengths);
  const GLchar* faulty = "#version 430 core\n#error this card knows better\n";
  real<shaderSource>()(shader, 1, &faulty, nullptr);
}

void attachShader(GLuint program, GLuint shader) {
  state().sources[program] = state().sources[shader];
  real<attachShader>()(program, shader);
}

void useProgram(GLuint program) {
  state().program = program;
  real<useProgram>()(program);
}

void dispatchCompute(GLuint x, GLuint y, GLuint z) {
  State& now = state();
  const std::string& source = now.sources[now.program];
  if (isSet("LOG") && now.logged.insert(now.program).second)
    std::ofstream(setting("LOG"), std::ios::app) << source;
  const Fault due = faultOf(source);
  if (due == Fault::Error) now.error = GL_INVALID_OPERATION;
  if (due == Fault::Memory) now.error = GL_OUT_OF_MEMORY;
  if (now.error != GL_NO_ERROR || now.lost) return;
  if (due == Fault::Wrong) (y > 1 ? y : x) /= 2;
  real<dispatchCompute>()(x, y, z);
}

void* mapBufferRange(GLenum target, GLintptr offset, GLsizeiptr bytes, GLbitfield access) {
  if (fault() == Fault::Unreadable) return nullptr;
  void* rows = real<mapBufferRange>()(target, offset, bytes, access);
  // The card runs behind the program, so its reset spoils a picture that seemed to be drawn.
  if (contextLost()) std::memset(rows, 0x55, static_cast<std::size_t>(bytes));
  ++state().readBacks;
  return rows;
}

template <auto Fake>
void standIn(std::string_view wanted, std::string_view name, GLADapiproc& function) {
  if (wanted != name || function == nullptr) return;
  real<Fake>() = reinterpret_cast<decltype(Fake)>(function);
  function = reinterpret_cast<GLADapiproc>(Fake);
}

GLADapiproc lookUp(const char* loader, const char* name) {
  GLADapiproc function = nextDefinition<GLADapiproc(const char*)>(loader)(name);
  standIn<attachShader>(name, "glAttachShader", function);
  standIn<dispatchCompute>(name, "glDispatchCompute", function);
  standIn<getError>(name, "glGetError", function);
  standIn<getGraphicsResetStatus>(name, "glGetGraphicsResetStatusARB", function);
  standIn<getIntegerv>(name, "glGetIntegerv", function);
  standIn<getString>(name, "glGetString", function);
  standIn<mapBufferRange>(name, "glMapBufferRange", function);
  standIn<shaderSource>(name, "glShaderSource", function);
  standIn<useProgram>(name, "glUseProgram", function);
  return function;
}

}  // namespace

extern "C" {

GLADapiproc eglGetProcAddress(const char* name) { return lookUp("eglGetProcAddress", name); }

GLADapiproc glfwGetProcAddress(const char* name) { return lookUp("glfwGetProcAddress", name); }

void glfwWindowHint(int hint, int value) {
  if (hint == GLFW_CONTEXT_ROBUSTNESS) state().windowAsks = value == GLFW_LOSE_CONTEXT_ON_RESET;
  nextDefinition<void(int, int)>("glfwWindowHint")(hint, value);
}

void glfwSwapBuffers(GLFWwindow* window) {
  if (!contextLost()) nextDefinition<void(GLFWwindow*)>("glfwSwapBuffers")(window);
}

void glfwDestroyWindow(GLFWwindow* window) {
  state().lost = state().lossTold = false;
  nextDefinition<void(GLFWwindow*)>("glfwDestroyWindow")(window);
}

/// The program looks for a card's device file before it loads a driver. Mesa ignores this one.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's names are reserved.
int stat(const char* path, struct stat* status) noexcept {
  return nextDefinition<int(const char*, struct stat*)>("stat")(
      std::string_view(path) == "/dev/nvidiactl" ? "/dev/null" : path, status);
}
}
