#pragma once

#include <functional>
#include <map>
#include <optional>

#include "base/toml/toml_reader.hpp"

namespace supertile {

/// A TOML file that is parsed a piece at a time, because a parsed value takes up to a hundred times
/// the room of its text. Each piece is the whole file, on the same lines, but for the entries of
/// some top-level tables or lists, the sections: those are shared out in order, each one whole.
class TomlPieces {
 public:
  using Entries = std::vector<std::pair<std::string, const toml::node*>>;

  /// Throws InputError for a syntax error in the first piece, or if one entry, or all that is
  /// outside the sections, has far more values than any valid file.
  TomlPieces(std::string_view written, std::string origin, std::vector<std::string> sections);

  /// A file of ordinary size has no other.
  [[nodiscard]] const TomlReader& first() const { return *first_; }
  void forEach(const std::function<void(const TomlReader&)>& visit) const;

  /// Whether the whole file has this top-level key.
  [[nodiscard]] bool contains(const std::string& key) const;
  /// How many entries a section has in all pieces together.
  [[nodiscard]] std::size_t count(const std::string& section) const;
  /// The names of a table's entries, in order, or the first ten thousand of them.
  [[nodiscard]] std::vector<std::string> names(const std::string& section) const;
  /// The entries that a piece has of a table, in order. Throws InputError if it is no table.
  [[nodiscard]] static Entries entriesIn(const TomlReader& piece, const std::string& section);

 private:
  struct Span {
    std::size_t start = 0;
    std::size_t end = 0;
    std::size_t bracket = 0;  ///< As in TomlItem.
    std::size_t piece = 0;
  };
  struct Section {
    std::size_t count = 0;
    std::vector<std::string> names;
  };

  void shareOut();
  [[noreturn]] void refuse(std::size_t at) const;
  [[nodiscard]] std::string textOf(std::size_t piece) const;

  std::string text_;
  std::string origin_;
  std::map<std::string, Section, std::less<>> sections_;
  std::vector<Span> spans_;
  std::size_t pieces_ = 1;
  std::optional<TomlReader> first_;
};

}  // namespace supertile
