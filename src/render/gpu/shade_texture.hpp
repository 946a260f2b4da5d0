#pragma once

#include "paint/shade/shade_map.hpp"
#include "render/gpu/handle.hpp"

namespace supertile {

/// A ShadeMap as shaders/resolve_shaded.comp reads it.
class ShadeTexture {
 public:
  void bind(GLuint unit, const ShadeMap& map);
  void release() { *this = {}; }

 private:
  Handle<TextureTraits> texture_;
  Size size_;
  std::vector<std::uint8_t> texels_;
};

}  // namespace supertile
