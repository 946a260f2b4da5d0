#include "base/toml/toml_pieces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <unordered_map>

#include "base/toml/pasted_toml.hpp"
#include "base/toml/toml_scanner.hpp"

namespace supertile {
namespace {

/// A piece of this many values takes about 20 MB once it is parsed.
constexpr std::uint32_t kPieceValues = 100'000;
/// Twice what a tile has with the most vertices and children, and an interval for each.
constexpr std::uint32_t kMostValues = 250'000;
constexpr std::size_t kMostNames = 10'000;

/// An inline table takes no bare line ends, so the lines of entries that were left out of one stand
/// in a list under a key that starts with this.
constexpr std::string_view kFillerKey = "\\u0000";

/// The inverse of `tomlIndex`.
std::optional<std::size_t> indexIn(const std::string& key) {
  std::size_t index = 0;
  if (key.starts_with('[')) std::from_chars(key.data() + 1, key.data() + key.size(), index);
  return key.starts_with('[') && key == tomlIndex(index) ? std::optional(index) : std::nullopt;
}

}  // namespace

TomlPieces::TomlPieces(std::string_view written, std::string origin,
                       std::vector<std::string> sections)
    : text_(mendPastedToml(written, origin)), origin_(std::move(origin)) {
  for (std::string& section : sections) sections_.try_emplace(std::move(section));
  shareOut();
  first_.emplace(textOf(0), origin_);
}

void TomlPieces::shareOut() {
  // Entries go by a hash of their name, to save room. Two with one hash merely share a piece.
  struct Entry {
    std::uint32_t values = 0;
    std::uint32_t piece = 0;  ///< From 1, once it has one.
  };
  // A node for each would take twice the room of short lists, and a file can have two million.
  constexpr std::size_t kHashLists = 32'768;
  std::unordered_map<std::size_t, std::vector<std::pair<std::size_t, Entry>>> entries;
  std::map<std::string, std::deque<Entry>> lists;
  const auto entryOf = [&](const TomlPath& path) -> Entry* {
    if (path.size() < 2 || !sections_.contains(path[0])) return nullptr;
    if (const std::optional<std::size_t> index = indexIn(path[1])) {
      std::deque<Entry>& list = lists[path[0]];
      if (*index == list.size()) list.emplace_back();
      if (*index < list.size()) return &list[*index];
    }
    const std::size_t hash = std::hash<std::string>()(path[0] + '.' + path[1]);
    auto& list = entries[hash % kHashLists];
    for (auto& [known, entry] : list) {
      if (known == hash) return &entry;
    }
    return &list.emplace_back(hash, Entry{}).second;
  };
  Entry rest;
  scanToml(text_, [&](const TomlItem& item, const TomlPath& path) {
    if (item.form == TomlItem::Form::Comment) return;
    Entry* entry = entryOf(path);
    if (entry != nullptr && entry->values == 0) {
      Section& section = sections_.find(path[0])->second;
      if (++section.count <= kMostNames) section.names.push_back(path[1]);
    }
    Entry& counted = entry != nullptr ? *entry : rest;
    // Each part of a dotted key can make a table, but the headers of one list make theirs once.
    counted.values += item.form == TomlItem::Form::Header && path.back().starts_with('[') &&
                              path.back() != tomlIndex(0)
                          ? 1
                          : static_cast<std::uint32_t>(item.keys);
    if (counted.values > kMostValues) refuse(item.start);
  });

  std::uint32_t filled = 0;
  bool adjoining = false;
  scanToml(text_, [&](const TomlItem& item, const TomlPath& path) {
    if (item.form == TomlItem::Form::Comment || item.bracketDepth >= 2) return;
    Entry* entry = entryOf(path);
    if (entry == nullptr) {
      adjoining = false;
      return;
    }
    if (entry->piece == 0) {
      if (filled >= kPieceValues) {
        ++pieces_;
        filled = 0;
      }
      filled += entry->values;
      entry->piece = static_cast<std::uint32_t>(pieces_);
    }
    const Span span{item.start, item.end, item.bracket, entry->piece - 1};
    if (adjoining && spans_.back().piece == span.piece && spans_.back().bracket == span.bracket) {
      spans_.back().end = span.end;
    } else {
      spans_.push_back(span);
    }
    adjoining = true;
  });
}

void TomlPieces::refuse(std::size_t at) const {
  const std::string_view before = std::string_view(text_).substr(0, at);
  throw InputError(fmt::format(
      "{}:{}: this holds more than {} values, which no tile, patch, scene or keyframe can use. "
      "Keep to 10000 children and 1000 vertices.",
      origin_, std::count(before.begin(), before.end(), '\n') + 1, kMostValues));
}

std::string TomlPieces::textOf(std::size_t piece) const {
  const std::string_view whole = text_;
  std::string text;
  std::size_t done = 0;
  for (const Span& span : spans_) {
    if (span.piece == piece) continue;
    text += whole.substr(done, span.start - done);
    done = span.end;
    const char bracket = span.bracket == TomlItem::kNoBracket ? '\0' : whole[span.bracket];
    // An element goes with its comma. Anything else that follows is for the parser to refuse.
    while (bracket == '[' && done < whole.size() &&
           std::string_view(" \t\r\n#,").find(whole[done]) != std::string_view::npos) {
      const bool comma = whole[done] == ',';
      done += std::max<std::size_t>(1, tomlLiteralLength(whole.substr(done)));
      if (comma) break;
    }
    const std::string_view gone = whole.substr(span.start, done - span.start);
    const std::string lines(static_cast<std::size_t>(std::count(gone.begin(), gone.end(), '\n')),
                            '\n');
    text += bracket == '{' ? fmt::format("\"{}{}\"=[{}]", kFillerKey, span.start, lines) : lines;
  }
  text += whole.substr(done);
  return text;
}

void TomlPieces::forEach(const std::function<void(const TomlReader&)>& visit) const {
  visit(first());
  for (std::size_t piece = 1; piece < pieces_; ++piece) visit(TomlReader(textOf(piece), origin_));
}

bool TomlPieces::contains(const std::string& key) const {
  return first().root().contains(key) || (sections_.contains(key) && count(key) > 0);
}

std::size_t TomlPieces::count(const std::string& section) const {
  return sections_.at(section).count;
}

std::vector<std::string> TomlPieces::names(const std::string& section) const {
  if (pieces_ > 1) return sections_.at(section).names;
  std::vector<std::string> names;
  for (const auto& entry : entriesIn(first(), section)) names.push_back(entry.first);
  return names;
}

TomlPieces::Entries TomlPieces::entriesIn(const TomlReader& piece, const std::string& section) {
  const toml::node* node = piece.root().get(section);
  if (node == nullptr) return {};
  Entries entries = TomlReader::entries(piece.table(*node, section));
  std::erase_if(entries, [](const auto& entry) {
    return entry.first.starts_with('\0') && entry.second->is_array();
  });
  return entries;
}

}  // namespace supertile
