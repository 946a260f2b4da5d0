#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace supertile {

/// Writes all bytes to a file descriptor. Throws a RunError that calls the destination `name`.
void writeAll(int descriptor, std::span<const std::byte> bytes, const std::string& name);

/// A file that appears whole or not at all. It is written under a hidden name beside its own, and
/// renamed by `commit`. Devices and pipes are written directly. Every failure throws RunError.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::span<const std::byte> bytes) { writeAll(descriptor_, bytes, path_.string()); }
  void write(std::string_view text) { write(std::as_bytes(std::span(text))); }
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path temporary_;
  int descriptor_ = -1;
};

/// Writes a whole file in that way.
void saveText(const std::filesystem::path& path, std::string_view text);

/// Renames a finished file, over any that has the name. Throws RunError.
void moveIntoPlace(const std::filesystem::path& from, const std::filesystem::path& to);

/// Makes a folder and its parents. Throws RunError.
void makeFolder(const std::filesystem::path& folder);

/// The first of STEM-001EXTENSION, STEM-002EXTENSION and so on that does not exist yet.
std::filesystem::path unusedPath(const std::filesystem::path& stem, std::string_view extension);

}  // namespace supertile
