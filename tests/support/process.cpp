#include "support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <sstream>

#include "base/text.hpp"

namespace supertile::testing {

Folder::Folder() {
  std::string pattern = (std::filesystem::temp_directory_path() / "supertile-test-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr)
    throw std::runtime_error("cannot make a temporary folder");
  path_ = pattern;
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Folder::add(std::string_view name, std::string_view content) const {
  std::ofstream(path_ / name, std::ios::binary) << content;
  return *this / name;
}

Process::Process(const Words& command) {
  Words copy = command;
  std::vector<char*> arguments;
  for (std::string& word : copy) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (logs_ / "out").c_str(),
                                   O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (logs_ / "err").c_str(),
                                   O_WRONLY | O_CREAT, 0600);
  const int error = posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot start " + command[0]);
}

Process::~Process() {
  if (id_ == 0) return;
  ::kill(id_, SIGTERM);
  ::waitpid(id_, nullptr, 0);
}

std::string Process::outputSoFar() const { return readFile(logs_ / "out"); }

std::string Process::errorsSoFar() const { return readFile(logs_ / "err"); }

Outcome Process::wait() {
  int status = 0;
  rusage usage{};
  ::wait4(id_, &status, 0, &usage);
  id_ = 0;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), outputSoFar(),
          errorsSoFar(), static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
}

double ownMegabytes(pid_t process) {
  const Words pages = words(readFile("/proc/" + std::to_string(process) + "/statm"));
  return (std::stod(pages.at(1)) - std::stod(pages.at(2))) * 4096 / 1e6;
}

Outcome run(const Words& command) { return Process(command).wait(); }

std::string programPath() {
  const char* other = std::getenv("SUPERTILE_TESTED_PROGRAM");
  return other != nullptr ? other : SUPERTILE_BUILD_FOLDER "/supertile";
}

Outcome supertile(const Words& arguments) {
  return run(Words{"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u", "XDG_RUNTIME_DIR",
                   programPath()} +
             arguments);
}

Words operator+(Words a, const Words& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Words words(std::string_view text) {
  const std::vector<std::string_view> pieces = split(trimmed(text), ' ');
  return {pieces.begin(), pieces.end()};
}

std::vector<std::string> linesOf(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string readFile(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

std::string dataPath(std::string_view name) {
  return SUPERTILE_SOURCE_FOLDER "/tests/data/" + std::string(name);
}

}  // namespace supertile::testing
