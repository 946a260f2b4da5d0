#pragma once

#include <string>
#include <string_view>

namespace supertile {

/// A user's text as one CSV field. It is quoted where it must be, and gets a leading apostrophe
/// where a spreadsheet would run it as a formula.
std::string csvField(std::string_view text);

/// Buffered standard output whose failures throw RunError.
class StandardOutput {
 public:
  void write(std::string_view text);
  /// Call it at the end: nothing is written on destruction.
  void flush();

 private:
  std::string pending_;
};

}  // namespace supertile
