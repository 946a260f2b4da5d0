#include "base/color.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <array>
#include <charconv>
#include <utility>

#include "base/text.hpp"

namespace supertile {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 25> kNames{{
    {"none", "00000000"},  {"transparent", "00000000"}, {"black", "000000"},  {"white", "ffffff"},
    {"red", "ff0000"},     {"green", "008000"},         {"blue", "0000ff"},   {"yellow", "ffff00"},
    {"cyan", "00ffff"},    {"magenta", "ff00ff"},       {"gray", "808080"},   {"grey", "808080"},
    {"silver", "c0c0c0"},  {"maroon", "800000"},        {"olive", "808000"},  {"lime", "00ff00"},
    {"teal", "008080"},    {"navy", "000080"},          {"purple", "800080"}, {"orange", "ffa500"},
    {"gold", "ffd700"},    {"pink", "ffc0cb"},          {"brown", "a52a2a"},  {"ivory", "fffff0"},
    {"crimson", "dc143c"},
}};

}  // namespace

Color parseColor(std::string_view text) {
  std::string digits = lowercase(trimmed(text));
  std::vector<std::string> names;
  for (const auto& [name, value] : kNames) {
    if (digits == name) digits = value;
    names.emplace_back(name);
  }
  if (digits.starts_with('#')) digits.erase(0, 1);
  if (digits.size() == 3) {
    digits = {digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]};
  }
  if (digits.size() == 6) digits += "ff";
  std::uint32_t value = 0;
  const char* end = digits.data() + digits.size();
  if (digits.size() != 8 || std::from_chars(digits.data(), end, value, 16).ptr != end) {
    throw InputError(fmt::format("{} is not a colour. Write #rrggbb, #rrggbbaa or a name. {}",
                                 inQuotes(text), suggestion(text, names)));
  }
  const auto byte = [&](unsigned shift) { return static_cast<std::uint8_t>(value >> shift); };
  return {byte(24), byte(16), byte(8), byte(0)};
}

std::string toString(Color color) {
  const std::string opaque = fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
  return color.alpha == 255 ? opaque : fmt::format("{}{:02x}", opaque, color.alpha);
}

}  // namespace supertile
