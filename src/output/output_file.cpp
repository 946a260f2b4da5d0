#include "output/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "math/error.hpp"

namespace supertile {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failToWrite(const std::string& name, int error) {
  std::string_view remedy = "Check the path and its permissions.";
  if (error == ENOSPC || error == EDQUOT || error == EFBIG)
    remedy = "Free some space, or write to another disk.";
  if (error == EPIPE) remedy = "The program that was reading it has ended.";
  if (error == ENOENT) remedy = "Make its folder first.";
  throw RunError(
      fmt::format("cannot write {}: {}. {}", name, std::generic_category().message(error), remedy));
}

}  // namespace

void writeAll(int descriptor, std::span<const std::byte> bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) failToWrite(name, errno);
    if (written > 0) bytes = bytes.subspan(static_cast<std::size_t>(written));
  }
}

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  std::error_code ignored;
  if (fs::exists(path_, ignored) && !fs::is_regular_file(path_, ignored)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    // Renaming onto a link would replace the link, not the file that the user means.
    if (fs::is_symlink(path_, ignored) && fs::exists(path_, ignored))
      path_ = fs::canonical(path_, ignored);
    for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
      temporary_ = path_.parent_path() / fmt::format(".supertile-{}-{}.part", ::getpid(), attempt);
      descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
  }
  if (descriptor_ < 0) failToWrite(path_.string(), errno);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::commit() {
  if (::close(std::exchange(descriptor_, -1)) != 0) failToWrite(path_.string(), errno);
  if (!temporary_.empty()) moveIntoPlace(temporary_, path_);
  temporary_.clear();
}

void saveText(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

void moveIntoPlace(const fs::path& from, const fs::path& to) {
  if (::rename(from.c_str(), to.c_str()) != 0) failToWrite(to.string(), errno);
}

void makeFolder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) failToWrite(folder.string(), error.value());
}

fs::path unusedPath(const fs::path& stem, std::string_view extension) {
  for (int number = 1;; ++number) {
    fs::path path = fmt::format("{}-{:03}{}", stem.string(), number, extension);
    std::error_code ignored;
    if (!fs::exists(fs::symlink_status(path, ignored))) return path;
  }
}

}  // namespace supertile
