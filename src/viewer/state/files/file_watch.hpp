#pragma once

#include <filesystem>
#include <utility>

namespace supertile {

/// Notices when a file is saved, whether an editor rewrites it or replaces it.
class FileWatch {
 public:
  /// How often to look, in seconds.
  static constexpr double kInterval = 0.25;

  explicit FileWatch(std::filesystem::path path)
      : path_(std::move(path)), seen_(stamp()), reported_(seen_) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// True once for each save, when the file has stayed the same for two looks.
  bool changed() {
    const Stamp now = stamp();
    return std::exchange(seen_, now) == now && std::exchange(reported_, now) != now;
  }

 private:
  using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

  [[nodiscard]] Stamp stamp() const {
    std::error_code missing;
    return {std::filesystem::last_write_time(path_, missing),
            std::filesystem::file_size(path_, missing)};
  }

  std::filesystem::path path_;
  Stamp seen_;
  Stamp reported_;
};

}  // namespace supertile
