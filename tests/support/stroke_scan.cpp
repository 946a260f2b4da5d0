#include "support/stroke_scan.hpp"

#include <bit>

#include "math/quasi_random.hpp"

namespace supertile::testing {
namespace {

/// Each line has 64 times as many points in a pixel, one bit each.
constexpr std::size_t kWordsInPixel = 8;

/// The points at height `y` within `radius` of a step, as the sides of a box. `side` is that long,
/// and square to the step.
Box sliceOfCapsule(Vec a, Vec b, Vec side, double radius, double y) {
  Box slice;
  for (const Vec end : {a, b}) {
    const double square = radius * radius - (y - end.y) * (y - end.y);
    if (square < 0) continue;
    slice.add({end.x - std::sqrt(square), y});
    slice.add({end.x + std::sqrt(square), y});
  }
  for (const Vec from : {a + side, a - side}) {
    const double share = (y - from.y) / (b.y - a.y);
    if (share >= 0 && share <= 1) slice.add(from + (b - a) * share);
  }
  return slice;
}

void setBits(std::vector<std::uint64_t>& words, std::size_t first, std::size_t end) {
  while (first < end) {
    const std::size_t count = std::min(end - first, 64 - first % 64);
    words[first / 64] |= ~std::uint64_t{0} >> (64 - count) << (first % 64);
    first += count;
  }
}

}  // namespace

Samples scanStroke(const Polygon& path, Size size, double width) {
  const auto columns = static_cast<std::size_t>(size.width);
  // A level step is measured in whole lines, and the thinner it is, the more of them meet a pixel.
  const int inPixel = width < 0.25 ? 512 : width < 1 ? 256 : 128;
  const int lines = size.height * inPixel;
  std::vector<std::vector<std::uint64_t>> covered(
      static_cast<std::size_t>(lines), std::vector<std::uint64_t>(columns * kWordsInPixel));
  // Each line lies somewhere else within its slice, so that no tiling lines up with them.
  std::vector<double> heights(covered.size());
  for (int line = 0; line < lines; ++line) {
    heights[static_cast<std::size_t>(line)] =
        (line + quasiRandomPoint({{0, 0}, {1, 1}}, line).x) / inPixel;
  }
  const auto lineAt = [&](double y) {
    return static_cast<std::size_t>(std::clamp<double>(y * inPixel, 0, lines - 1));
  };
  const auto bitAt = [&](double x) {
    return static_cast<std::size_t>(
        std::lrint(std::clamp<double>(x, 0, size.width) * 64 * kWordsInPixel));
  };
  const double radius = width / 2;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Vec a = path[i - 1];
    const Vec b = path[i];
    const Vec side = perpendicular(b - a) * (radius / std::max(length(b - a), 1e-300));
    const std::size_t last = lineAt(std::max(a.y, b.y) + radius);
    for (std::size_t line = lineAt(std::min(a.y, b.y) - radius); line <= last; ++line) {
      const Box slice = sliceOfCapsule(a, b, side, radius, heights[line]);
      setBits(covered[line], bitAt(slice.low.x), bitAt(slice.high.x));
    }
  }
  Samples plane(columns * static_cast<std::size_t>(size.height));
  for (std::size_t line = 0; line < covered.size(); ++line) {
    for (std::size_t word = 0; word < covered[line].size(); ++word) {
      plane[line / static_cast<std::size_t>(inPixel) * columns + word / kWordsInPixel] +=
          std::popcount(covered[line][word]) * 255.0 / (64 * kWordsInPixel) / inPixel;
    }
  }
  return plane;
}

}  // namespace supertile::testing
