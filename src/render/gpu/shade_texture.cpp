#include "render/gpu/shade_texture.hpp"

#include <cstring>

namespace supertile {

void ShadeTexture::bind(GLuint unit, const ShadeMap& map) {
  // Each texel has its shade and the next three. Past the end of a row, none of them is used.
  constexpr std::size_t kInTexel = 4;
  std::vector<std::uint8_t> shades = map.shades;
  shades.resize(shades.size() + kInTexel);
  texels_.resize(kInTexel * map.shades.size());
  for (std::size_t i = 0; i < map.shades.size(); ++i)
    std::memcpy(&texels_[kInTexel * i], &shades[i], kInTexel);

  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, texture_.name());
  if (map.size.width > size_.width || map.size.height > size_.height) {
    size_ = map.size;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size_.width, size_.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  }
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, map.size.width, map.size.height, GL_RGBA,
                  GL_UNSIGNED_BYTE, texels_.data());
}

}  // namespace supertile
