#include "base/text_decoder.hpp"

#include <array>
#include <cerrno>
#include <utility>

namespace supertile {
namespace {

const char* encodingOf(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ? "UTF-16" : "UTF-8";
}

}  // namespace

TextDecoder::~TextDecoder() {
  if (converter_ != nullptr) iconv_close(converter_);
}

TextDecoder::Text TextDecoder::decode(std::string_view block, bool last) {
  if (converter_ == nullptr) converter_ = iconv_open("UTF-8", encodingOf(block));
  std::string joined = std::exchange(cut_, {});
  if (!joined.empty()) block = joined.append(block);
  Text result;
  std::array<char, 4096> decoded{};
  char* from = const_cast<char*>(block.data());  // iconv only reads it.
  for (std::size_t left = block.size(); left > 0;) {
    char* to = decoded.data();
    std::size_t room = decoded.size();
    const int error =
        iconv(converter_, &from, &left, &to, &room) == static_cast<std::size_t>(-1) ? errno : 0;
    for (const char* at = decoded.data(); at != to; before_ = *at++) {
      if (*at != '\n' || before_ != '\r') result.text += *at == '\r' ? '\n' : *at;
    }
    if (error == 0 || error == E2BIG) continue;
    if (error == EINVAL && !last) {
      cut_.assign(from, left);
      break;
    }
    result.invalid.push_back(result.text.size());
    result.text += "\uFFFD";
    before_ = *from++;
    --left;
  }
  return result;
}

}  // namespace supertile
