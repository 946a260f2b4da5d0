#pragma once

#include <supertile/error.hpp>
#include <toml++/toml.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace supertile {

/// A parsed TOML file, with typed access whose errors name the file and line.
class TomlReader {
 public:
  /// Throws InputError for a syntax error.
  TomlReader(std::string_view written, std::string origin);

  [[nodiscard]] const toml::table& root() const { return root_; }
  [[nodiscard]] static int lineOf(const toml::node& node);
  [[noreturn]] void fail(const toml::node& node, std::string_view problem) const;

  /// Runs `read`, and puts the node's place in front of any InputError that it throws.
  template <class Read>
  auto at(const toml::node& node, Read read) const {
    try {
      return read();
    } catch (const InputError& error) {
      fail(node, error.what());
    }
  }

  /// Refuses any other key, suggesting the nearest of `known`.
  void allowKeys(const toml::table& table, const std::vector<std::string>& known) const;
  [[nodiscard]] const toml::node& required(const toml::table& table, std::string_view key,
                                           std::string_view owner) const;
  void requireCount(const toml::node& node, std::size_t count, std::size_t least, std::size_t most,
                    std::string_view owner, std::string_view things) const;
  /// The entries in the order of the file.
  [[nodiscard]] static std::vector<std::pair<std::string, const toml::node*>> entries(
      const toml::table& table);

  // `what` names the value in messages.
  [[nodiscard]] const toml::table& table(const toml::node& node, std::string_view what) const;
  [[nodiscard]] const toml::array& array(const toml::node& node, std::string_view what) const;
  [[nodiscard]] std::string string(const toml::node& node, std::string_view what) const;
  [[nodiscard]] bool boolean(const toml::node& node, std::string_view what) const;
  [[nodiscard]] int integer(const toml::node& node, std::string_view what) const;
  /// A string, or a TOML number with every digit that the file gives it.
  [[nodiscard]] std::string numberText(const toml::node& node, std::string_view what) const;

 private:
  /// From a position, whose line and column count from 1, to the end of the file.
  [[nodiscard]] std::string_view textFrom(toml::source_position at) const;

  std::string origin_;
  std::string characters_;  ///< One byte for each, as TOML counts columns.
  std::vector<std::uint32_t> lineStarts_;
  toml::table root_;
};

}  // namespace supertile
