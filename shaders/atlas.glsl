// Reads a stamp atlas, one ATLAS_TEXEL at a time. llvmpipe fetches faster from a buffer texture, but
// OpenGL promises far more room in a storage block.

#if STORED_ATLAS
layout(std430, binding = 1) restrict readonly buffer Atlas { ATLAS_TEXEL atlas[]; };
ATLAS_TEXEL atlasAt(int texel) { return atlas[texel]; }
#else
layout(binding = 0) uniform isamplerBuffer atlas;
ATLAS_TEXEL atlasAt(int texel) { return ATLAS_TEXEL(texelFetch(atlas, texel)); }
#endif
