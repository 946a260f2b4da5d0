// What the library's tests need of the system, for WebAssembly under Node.js.

#include <sys/wait.h>

#include <cstdlib>

#include "render/cpu_renderer.hpp"
#include "render/open_renderer.hpp"
#include "support/process.hpp"

namespace supertile {

RendererChoice chooseRenderer(std::optional<std::string_view> /*name*/) {
  return RendererChoice::Cpu;
}

std::unique_ptr<Renderer> openHeadlessRenderer(RendererChoice /*choice*/) {
  return std::make_unique<CpuRenderer>();
}

namespace testing {
namespace {

std::string shellWord(const std::string& text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "' ";
}

}  // namespace

/// Emscripten can start a program only through the shell, and waits for it. So `id_` is its status.
Process::Process(const Words& command) {
  std::string line;
  for (const std::string& word : command) line += shellWord(word);
  line += "< /dev/null > " + shellWord(logs_ / "out") + "2> " + shellWord(logs_ / "err");
  id_ = std::system(line.c_str());  // NOLINT(bugprone-command-processor)
}

Process::~Process() = default;

Outcome Process::wait() { return {WEXITSTATUS(id_), outputSoFar(), errorsSoFar()}; }

}  // namespace testing
}  // namespace supertile
