#pragma once

#include <iconv.h>

#include <string>
#include <string_view>
#include <vector>

namespace supertile {

/// Turns bytes into UTF-8 with plain line ends, block by block. They are UTF-8, or what a
/// byte-order mark at the start of the first block says.
class TextDecoder {
 public:
  struct Text {
    std::string text;                  ///< With U+FFFD for each invalid byte.
    std::vector<std::size_t> invalid;  ///< Where in the text those stand.
  };

  TextDecoder() = default;
  TextDecoder(const TextDecoder&) = delete;
  TextDecoder& operator=(const TextDecoder&) = delete;
  ~TextDecoder();

  /// Unless the block is the `last`, a character that it cuts comes with the next.
  Text decode(std::string_view block, bool last);

 private:
  iconv_t converter_ = nullptr;
  std::string cut_;
  char before_ = 0;
};

}  // namespace supertile
