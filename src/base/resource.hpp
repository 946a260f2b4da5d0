#pragma once

#include <string_view>

namespace supertile {

/// A file that was embedded in the program when it was built.
struct Resource {
  std::string_view name;
  std::string_view content;
};

}  // namespace supertile
