#include "base/toml/toml_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <locale>
#include <sstream>

#include "base/text.hpp"
#include "base/toml/pasted_toml.hpp"

namespace supertile {
namespace {

/// Whether a comma stands between two digits at the column, or starts the digits just before it.
bool hasDecimalComma(std::string_view line, std::size_t column) {
  const auto isDigit = [&](std::size_t i) {
    return i < line.size() && line[i] >= '0' && line[i] <= '9';
  };
  const auto isOne = [&](std::size_t i) {
    return i < line.size() && line[i] == ',' && isDigit(i - 1) && isDigit(i + 1);
  };
  return isOne(column) || isOne(line.find_last_not_of("0123456789 ", column - 1));
}

}  // namespace

TomlReader::TomlReader(std::string_view written, std::string origin) : origin_(std::move(origin)) {
  const std::string text = mendPastedToml(written, origin_);
  lineStarts_.reserve(static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1);
  lineStarts_.push_back(0);
  for (const char byte : text) {
    if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80U) characters_ += byte;
    if (byte == '\n') lineStarts_.push_back(static_cast<std::uint32_t>(characters_.size()));
  }
  try {
    root_ = toml::parse(text);
  } catch (const toml::parse_error& error) {
    const toml::source_position at = error.source().begin;
    const std::string_view rest = textFrom({at.line, 1});
    const bool comma = hasDecimalComma(rest.substr(0, rest.find('\n')), at.column - 1);
    throw InputError(fmt::format(
        "{}:{}:{}: this is not valid TOML ({}). {}", origin_, at.line, at.column,
        error.description(),
        comma ? "Write a decimal point, not a decimal comma."
              : "Check brackets and commas, and put names and expressions in double quotes."));
  }
}

std::string_view TomlReader::textFrom(toml::source_position at) const {
  if (at.line - 1 >= lineStarts_.size()) return {};
  return std::string_view(characters_)
      .substr(std::min<std::size_t>(lineStarts_[at.line - 1] + at.column - 1, characters_.size()));
}

int TomlReader::lineOf(const toml::node& node) {
  return std::max(1, static_cast<int>(node.source().begin.line));
}

void TomlReader::fail(const toml::node& node, std::string_view problem) const {
  throw InputError(fmt::format("{}:{}: {}", origin_, lineOf(node), problem));
}

void TomlReader::allowKeys(const toml::table& table, const std::vector<std::string>& known) const {
  for (const auto& [key, value] : table) {
    if (std::find(known.begin(), known.end(), key.str()) == known.end()) {
      fail(value,
           fmt::format("unknown key {}. {}", inQuotes(key.str()), suggestion(key.str(), known)));
    }
  }
}

const toml::node& TomlReader::required(const toml::table& table, std::string_view key,
                                       std::string_view owner) const {
  const toml::node* node = table.get(key);
  if (node == nullptr) fail(table, fmt::format("{} has no \"{}\". Add one.", owner, key));
  return *node;
}

void TomlReader::requireCount(const toml::node& node, std::size_t count, std::size_t least,
                              std::size_t most, std::string_view owner,
                              std::string_view things) const {
  if (count >= least && count <= most) return;
  fail(node,
       fmt::format("{} needs from {} to {} {}, but has {}.", owner, least, most, things, count));
}

std::vector<std::pair<std::string, const toml::node*>> TomlReader::entries(
    const toml::table& table) {
  std::vector<std::pair<std::string, const toml::node*>> result;
  for (const auto& [key, value] : table) result.emplace_back(key.str(), &value);
  std::stable_sort(result.begin(), result.end(), [](const auto& a, const auto& b) {
    return a.second->source().begin < b.second->source().begin;
  });
  return result;
}

const toml::table& TomlReader::table(const toml::node& node, std::string_view what) const {
  if (!node.is_table()) fail(node, fmt::format("{} must be a table of keys and values.", what));
  return *node.as_table();
}

const toml::array& TomlReader::array(const toml::node& node, std::string_view what) const {
  if (!node.is_array()) fail(node, fmt::format("{} must be a list in square brackets.", what));
  return *node.as_array();
}

std::string TomlReader::string(const toml::node& node, std::string_view what) const {
  if (!node.is_string()) fail(node, fmt::format("{} must be text in double quotes.", what));
  return node.as_string()->get();
}

bool TomlReader::boolean(const toml::node& node, std::string_view what) const {
  if (!node.is_boolean())
    fail(node, fmt::format("{} must be true or false, without quotes.", what));
  return node.as_boolean()->get();
}

int TomlReader::integer(const toml::node& node, std::string_view what) const {
  if (!node.is_integer() || node.as_integer()->get() > std::numeric_limits<int>::max() ||
      node.as_integer()->get() < -std::numeric_limits<int>::max()) {
    fail(node,
         fmt::format("{} must be a whole number of at most nine digits, without quotes.", what));
  }
  return static_cast<int>(node.as_integer()->get());
}

std::string TomlReader::numberText(const toml::node& node, std::string_view what) const {
  if (node.is_string()) return node.as_string()->get();
  if (node.is_integer()) return fmt::format("{}", node.as_integer()->get());
  if (!node.is_floating_point() || !std::isfinite(node.as_floating_point()->get())) {
    fail(node, fmt::format("{} must be a finite number, or an expression in double quotes.", what));
  }
  // The parser has rounded the number to a double, so its digits come from the text.
  const double value = node.as_floating_point()->get();
  const std::string_view rest = textFrom(node.source().begin);
  std::string digits(rest.substr(0, rest.find_first_not_of("0123456789+-._eE")));
  std::erase(digits, '_');
  if (digits.starts_with('+')) digits.erase(0, 1);
  double reread = 0;
  // Before version 20, libc++'s from_chars reads only integers.
  std::istringstream stream(digits);
  stream.imbue(std::locale::classic());
  if (stream >> reread && reread == value) return digits;
  return fmt::format("{}", value);
}

}  // namespace supertile
