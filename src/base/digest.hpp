#pragma once

#include <cstdint>
#include <string_view>

namespace supertile {

/// A 64-bit FNV-1a hash. Unlike std::hash, it is the same in every build.
class Digest {
 public:
  Digest& add(std::string_view bytes) {
    for (const char byte : bytes)
      value_ = (value_ ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
    return *this;
  }
  [[nodiscard]] std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0xCBF29CE484222325U;
};

}  // namespace supertile
