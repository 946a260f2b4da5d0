#include "render/gpu/resident_edges.hpp"

namespace supertile {

std::optional<int> ResidentEdges::find(const SharedEdges& buffer) {
  const auto found = entries_.find(buffer.get());
  if (found != entries_.end() && !found->second.buffer.expired()) return found->second.first;
  const std::size_t first = sent_ + unsent_.size();
  if (first + buffer->size > capacity_) return std::nullopt;
  for (std::size_t i = 0; i < buffer->size; ++i) unsent_.push_back(buffer->edge(i));
  return (entries_[buffer.get()] = {buffer, static_cast<int>(first)}).first;
}

void ResidentEdges::upload() {
  if (unsent_.empty()) return;
  edges_.reserve(capacity_ * sizeof(Texel));
  edges_.write(sent_ * sizeof(Texel), std::as_bytes(std::span(unsent_)));
  sent_ += unsent_.size();
  unsent_ = std::vector<Texel>();
}

void ResidentEdges::bind() const { edges_.bindTexture(0, GL_RGBA32F, sent_ * sizeof(Texel)); }

void ResidentEdges::makeRoom() {
  capacity_ = std::min(4 * capacity_, mostTexels_);
  entries_.clear();
  unsent_.clear();
  sent_ = 0;
}

void ResidentEdges::release() { *this = ResidentEdges(mostTexels_); }

}  // namespace supertile
