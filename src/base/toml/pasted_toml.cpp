#include "base/toml/pasted_toml.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/toml/markdown_fence.hpp"
#include "base/toml/toml_scanner.hpp"

namespace supertile {
namespace {

constexpr long kMostKeyParts = 16;
constexpr std::array<std::string_view, 12> kMathSymbols{"√", "∛", "φ", "ϕ", "π", "°",
                                                        "×", "·", "−", "–", "÷", "²"};
constexpr std::array<std::string_view, 5> kWideSpaces{"\u00a0", "\u2009", "\u202f", "\u200b",
                                                      "\u3000"};
constexpr std::array<std::array<std::string_view, 2>, 3> kCurlyQuotes{
    {{"“", "”"}, {"‘", "’"}, {"„", "“"}}};

bool isPastAscii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

class Mender {
 public:
  Mender(std::string_view text, const std::string& origin) : rest_(text), origin_(origin) {}

  std::string run() {
    result_.reserve(rest_.size());
    while (!rest_.empty()) {
      if (const std::size_t length = tomlLiteralLength(rest_)) {
        endToken();
        result_ += take(length);
      } else if (std::string_view("=,[]{}\n").find(rest_[0]) != std::string_view::npos) {
        endToken();
        dots_ = 0;
        result_ += take(1);
      } else if (!takeTypography()) {
        if (rest_[0] == '.' && ++dots_ > kMostKeyParts) {
          throw InputError(fmt::format(
              "{}:{}: a key has more than {} parts. Put names with dots in quotes.", origin_,
              std::count(result_.begin(), result_.end(), '\n') + 1, kMostKeyParts));
        }
        token_ += take(1);
      }
    }
    endToken();
    return std::move(result_);
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return taken;
  }

  bool takeTypography() {
    if (!isPastAscii(rest_[0])) return false;
    for (const std::string_view space : kWideSpaces) {
      if (!rest_.starts_with(space)) continue;
      take(space.size());
      token_ += ' ';
      return true;
    }
    for (const auto& [opening, closing] : kCurlyQuotes) {
      const std::size_t end = rest_.starts_with(opening)
                                  ? rest_.substr(0, 1000).find(closing, opening.size())
                                  : std::string_view::npos;
      if (end == std::string_view::npos ||
          rest_.substr(0, end).find('\n') != std::string_view::npos)
        continue;
      endToken();
      result_ += tomlString(take(end).substr(opening.size()));
      take(closing.size());
      return true;
    }
    return false;
  }

  void endToken() {
    const bool pasted =
        std::any_of(token_.begin(), token_.end(), isPastAscii) &&
        std::any_of(kMathSymbols.begin(), kMathSymbols.end(), [&](std::string_view symbol) {
          return token_.find(symbol) != std::string::npos;
        });
    result_ += pasted ? tomlString(trimmed(token_)) : token_;
    token_.clear();
  }

  std::string_view rest_;
  const std::string& origin_;
  std::string result_;
  std::string token_;
  long dots_ = 0;
};

}  // namespace

std::string mendPastedToml(std::string_view text, const std::string& origin) {
  return Mender(withoutFences(text, origin), origin).run();
}

}  // namespace supertile
