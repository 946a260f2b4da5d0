// Does nothing of use, with every binding that the other shaders have. A driver may hold on to the
// last buffer in each, deleted or not, until a dispatch uses another in its place.

layout(local_size_x = 1) in;

layout(binding = 0) uniform isamplerBuffer first;
layout(binding = 1) uniform isamplerBuffer second;
layout(binding = 2) uniform isamplerBuffer third;
layout(binding = 3) uniform isamplerBuffer fourth;
layout(binding = 4) uniform isamplerBuffer fifth;
layout(std430, binding = 0) writeonly buffer Sum { int sum; };
layout(std430, binding = 1) readonly buffer Term { int term; };

void main() {
  sum = term + (texelFetch(first, 0) + texelFetch(second, 0) + texelFetch(third, 0) + texelFetch(fourth, 0) +
                texelFetch(fifth, 0)).x;
}
