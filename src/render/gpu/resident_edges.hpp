#pragma once

#include <unordered_map>

#include "paint/raster/edge_buffer.hpp"
#include "render/gpu/buffer.hpp"

namespace supertile {

/// Keeps the edges of lasting buffers on the GPU, so that a frame sends only their places.
class ResidentEdges {
 public:
  /// In texels.
  explicit ResidentEdges(std::size_t capacity) : capacity_(capacity) {}

  /// The texel of the buffer's first edge. Absent if there is no room for it.
  std::optional<int> find(const SharedEdges& buffer);
  /// Sends what is new among all that has been found.
  void upload();
  /// As texture unit 0.
  void bind() const;
  /// Makes room. No use that is still to be drawn may refer to what it held.
  void clear();
  void release();

 private:
  using Texel = std::array<float, 4>;
  struct Entry {
    std::weak_ptr<const EdgeBuffer> buffer;
    int first = 0;
  };

  std::size_t capacity_;
  std::unordered_map<const EdgeBuffer*, Entry> entries_;
  std::size_t sent_ = 0;  ///< Texels.
  std::vector<Texel> unsent_;
  Buffer edges_{GL_DYNAMIC_DRAW};
};

}  // namespace supertile
