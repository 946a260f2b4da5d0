#include "support/process.hpp"

#include <cstdlib>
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

std::string Process::outputSoFar() const { return readFile(logs_ / "out"); }

std::string Process::errorsSoFar() const { return readFile(logs_ / "err"); }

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
