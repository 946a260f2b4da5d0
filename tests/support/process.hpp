#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

namespace supertile::testing {

using Words = std::vector<std::string>;

/// A fresh folder that is removed with all that it holds.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::string operator/(std::string_view name) const { return (path_ / name).string(); }
  /// Writes a file in it, and returns its path.
  std::string add(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

struct Outcome {
  int exitCode = 0;  ///< 128 plus the signal, if one ended it.
  std::string out;
  std::string err;
  double peakMegabytes = 0;
};

/// A child process, killed if it is still running when this is destroyed.
class Process {
 public:
  explicit Process(const Words& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] pid_t id() const { return id_; }
  [[nodiscard]] std::string outputSoFar() const;
  [[nodiscard]] std::string errorsSoFar() const;
  Outcome wait();

 private:
  Folder logs_;
  pid_t id_ = 0;
};

/// Resident memory, less the pages of libraries, which come and go as the kernel likes.
double ownMegabytes(pid_t process);

Outcome run(const Words& command);
/// The program of this build, or the one that SUPERTILE_TESTED_PROGRAM names.
std::string programPath();
/// Runs the built program with no display.
Outcome supertile(const Words& arguments);

Words operator+(Words a, const Words& b);
/// Splits at spaces.
Words words(std::string_view text);
std::vector<std::string> linesOf(const std::string& text);
std::string readFile(const std::filesystem::path& path);
/// A file of tests/data.
std::string dataPath(std::string_view name);

}  // namespace supertile::testing
