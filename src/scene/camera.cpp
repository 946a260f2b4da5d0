#include "scene/camera.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <charconv>

#include "base/text.hpp"

namespace supertile {
namespace {

constexpr int kMaxSide = 200'000;

Decimal largest() { return {1, kZoomLimit}; }
Decimal smallest() { return {1, -kZoomLimit}; }
bool inRange(const Decimal& coordinate) {
  return coordinate <= largest() && -coordinate <= largest();
}

/// Moves by `offset` times `distance`. Eight decimals are finer than any pixel, and keep the centre
/// short.
void shift(Camera& camera, Vec offset, const Decimal& distance) {
  const Decimal x = camera.x + Decimal(offset.x).roundedAt(-8) * distance;
  const Decimal y = camera.y + Decimal(offset.y).roundedAt(-8) * distance;
  if (!inRange(x) || !inRange(y)) return;
  camera.x = x;
  camera.y = y;
}

}  // namespace

void Camera::zoomTo(const Decimal& newSpan, Vec offset) {
  const Decimal limited = std::clamp(newSpan, smallest(), largest());
  shift(*this, offset, span - limited);
  span = limited;
}

void Camera::zoomBy(double decades, Vec offset) {
  zoomTo((span * Decimal::power10(decades)).rounded(15), offset);
}

void Camera::moveBy(Vec offset) { shift(*this, offset, span); }

Camera cameraAround(const Box& bounds, Size size) {
  // 4% on each side, so that a line along the edge shows whole.
  constexpr double kMargin = 1.08;
  const double height = std::max(bounds.size().y, bounds.size().x * size.height / size.width);
  const Decimal span = Decimal(height * kMargin).rounded(4);
  const long lastDigit = static_cast<long>(std::floor(span.log10())) - 5;
  return {Decimal(bounds.middle().x).roundedAt(lastDigit),
          Decimal(bounds.middle().y).roundedAt(lastDigit), span};
}

Decimal parseSpan(std::string_view text) {
  Decimal span = Decimal::parse(text);
  if (span < smallest() || span > largest()) {
    throw InputError(
        fmt::format("the span {0} is past the limit. Give a height from 1e-{1} to 1e{1}.",
                    inQuotes(text), kZoomLimit));
  }
  return span;
}

Point<Decimal> parseCenter(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ',');
  if (parts.size() != 2) {
    throw InputError(fmt::format(
        "{} is not a point. Write X,Y{}.", inQuotes(text),
        parts.size() > 2 ? " with decimal points, not decimal commas" : ", such as 0.5,0.25"));
  }
  Point<Decimal> center{Decimal::parse(parts[0]), Decimal::parse(parts[1])};
  if (!inRange(center.x) || !inRange(center.y)) {
    throw InputError(fmt::format("the point {} is past the limit. Stay within 1e{} of the origin.",
                                 inQuotes(text), kZoomLimit));
  }
  return center;
}

Size parseSize(std::string_view text) {
  std::string plain = lowercase(text);
  constexpr std::string_view kTimes = "×";
  if (const std::size_t at = plain.find(kTimes); at != std::string::npos)
    plain.replace(at, kTimes.size(), "x");
  std::vector<int> sides;
  for (const std::string_view part : split(plain, 'x')) {
    int side = 0;
    const char* const start = part.data();
    const char* const end = start + part.size();
    sides.push_back(std::from_chars(start, end, side).ptr == end && side <= kMaxSide ? side : 0);
  }
  if (sides.size() != 2 || sides[0] < 1 || sides[1] < 1) {
    throw InputError(
        fmt::format("{} is not a size. Write WxH, such as 1920x1080, with sides from 1 to {}.",
                    inQuotes(text), kMaxSide));
  }
  return {sides[0], sides[1]};
}

}  // namespace supertile
