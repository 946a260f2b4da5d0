#include "output/svg/svg_layers.hpp"

#include <fmt/format.h>

#include <utility>

namespace supertile {
namespace {

/// Small, because a gradient can have thousands of layers that each hold this much.
constexpr std::size_t kFlushBytes = 4096;
/// Past this, the next path starts another element, far short of what readers refuse.
constexpr std::size_t kElementBytes = 4'000'000;

}  // namespace

void SvgLayer::add(Vec p) {
  constexpr std::size_t kVerticesBetweenLooks = 1000;
  if (++common_.vertices % kVerticesBetweenLooks == 0)
    common_.watch(static_cast<double>(common_.vertices));
  if (points_ == 0 && (elements_.empty() || elements_.back().bytes >= kElementBytes)) {
    flush();
    elements_.emplace_back();
  }
  const auto hundredths = [](double value) { return std::round(value * 100) / 100 + 0.0; };
  const char command = points_ == 0 ? 'M' : points_ == 1 ? 'L' : ' ';
  fmt::format_to(std::back_inserter(text_), "{}{} {}", command, hundredths(p.x), hundredths(p.y));
  ++points_;
  if (text_.size() >= kFlushBytes) flush();
}

void SvgLayer::end() {
  if (std::exchange(points_, 0) > 0 && style.closed) text_ += 'Z';
}

void SvgLayer::flush() {
  if (text_.empty()) return;
  Element& element = elements_.back();
  element.blocks.push_back(common_.spool.add(std::as_bytes(std::span(text_))));
  element.bytes += text_.size();
  text_.clear();
}

const std::vector<SvgLayer::Element>& SvgLayer::finish() {
  flush();
  return elements_;
}

void SvgLayer::write(const Element& element, const TextSink& sink) const {
  std::string text;
  for (const Spool::Block block : element.blocks) {
    text.resize(block.size);
    common_.spool.read(block, std::as_writable_bytes(std::span(text)));
    sink(text);
  }
}

}  // namespace supertile
