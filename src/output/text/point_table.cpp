#include "output/text/point_table.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "base/text_decoder.hpp"

namespace supertile {
namespace {

using Fields = std::vector<std::string>;
using Visit = std::function<void(std::string_view, std::string_view)>;

/// Room for two of the longest coordinates, and for other columns.
constexpr std::size_t kLongestRow = 1'000'000;

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
}

/// Without their quotes and the space round them. A `separator` that is a space stands for any run
/// of it.
Fields fieldsOf(std::string_view row, char separator) {
  Fields fields(1);
  bool quoted = false;
  for (const char c : row) {
    if (c == '"') {
      quoted = !quoted;
    } else if (quoted || c != separator) {
      fields.back() += c;
    } else if (separator != ' ' || !fields.back().empty()) {
      fields.emplace_back();
    }
  }
  for (std::string& field : fields) field = trimmed(field);
  return fields;
}

char separatorOf(std::string_view row) {
  if (row.find(",\t") != std::string_view::npos) return ',';
  for (const char separator : {'\t', ';', ','}) {
    if (fieldsOf(row, separator).size() > 1) return separator;
  }
  return ' ';
}

bool isHeading(const std::string& field) {
  const std::string word = lowercase(field);
  return !word.empty() && word.find_first_of("0123456789+-.") != 0 && word != "nan" &&
         word != "inf" && word != "na";
}

/// A spreadsheet's error, such as #N/A or #DIV/0! in any language, starts as a comment does.
bool isComment(std::string_view row) {
  if (!row.starts_with('#')) return false;
  const Fields fields = fieldsOf(row, separatorOf(row));
  const std::string cell = fields.front().substr(1);
  const bool isError = isHeading(cell) && cell.find(' ') == std::string::npos &&
                       std::ranges::none_of(cell, [](char c) { return c >= 'a' && c <= 'z'; });
  return !isError || std::all_of(fields.begin() + 1, fields.end(), [](const std::string& field) {
    return isHeading(field) && !field.starts_with('#');
  });
}

class PointTable {
 public:
  explicit PointTable(const Visit& visit) : visit_(visit) {}

  void add(std::string row) {
    if (std::ranges::any_of(row, [](char c) { return static_cast<unsigned char>(c) >= 0x80; })) {
      for (const char* blank : {"\uFEFF", "\u200B"}) replaceAll(row, blank, "");
      replaceAll(row, "\u00A0", " ");
      replaceAll(row, "\u2212", "-");
    }
    if (row.find('\0') != std::string::npos)
      throw InputError("this is not a text file in UTF-8. Save it as CSV in UTF-8.");
    const std::string_view text = trimmed(row);
    if (text.empty() || text == "\x1A") return;
    if (columns_) {
      if (!isComment(text)) addPoint(fieldsOf(separator_ == '\t' ? row : text, separator_));
    } else if (text.size() == 5 && text.starts_with("sep=")) {
      named_ = text.back();
    } else if (isComment(text)) {
      // NumPy writes its header as a comment.
      comment_ = trimmed(text.substr(1));
    } else {
      begin(row);
    }
  }

  void finish() const {
    if (!columns_ && headings_ > 0)
      throw InputError("the file ends here, with no row of numbers. Give x and y in each row.");
  }

 private:
  /// Takes the columns that are named x and y, and returns whether there are such.
  bool takeNames(Fields names) {
    std::ranges::transform(names, names.begin(), lowercase);
    const auto columnOf = [&](const char* name) {
      return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    };
    if (std::max(columnOf("x"), columnOf("y")) == names.size()) return false;
    columns_ = {columnOf("x"), columnOf("y"), names.size()};
    return true;
  }

  void begin(const std::string& row) {
    separator_ = named_.value_or(separatorOf(row));
    Fields fields = fieldsOf(separator_ == '\t' ? row : trimmed(row), separator_);
    if (takeNames(fields)) return;
    while (fields.size() > 2 && fields.back().empty()) fields.pop_back();
    const auto isText = [](const std::string& field) {
      return field.empty() || (isHeading(field) && !field.starts_with('#'));
    };
    // A title may come before the header.
    if (std::ranges::all_of(fields, isText)) {
      if (!std::ranges::all_of(fields, &std::string::empty)) ++headings_;
      return;
    }
    if (headings_ > 1)
      throw InputError(
          "several rows of text come before this one, and none names x and y. Keep one header.");
    if (headings_ > 0 || !takeNames(fieldsOf(comment_, separatorOf(comment_)))) {
      if (fields.size() != 2) refuse(fields.size(), 2);
      columns_ = {0, 1, 2};
    }
    addPoint(std::move(fields));
  }

  [[noreturn]] void refuse(std::size_t count, std::size_t wanted) const {
    const bool commas = separator_ == ',' && count > wanted;
    throw InputError(fmt::format(
        "this row has {} field{}, and should have {}. {}{}", count, count == 1 ? "" : "s", wanted,
        count > wanted ? "With other columns, a header has to name x and y." : "Give both x and y.",
        commas ? " Between commas, numbers need decimal points." : ""));
  }

  void addPoint(Fields fields) {
    // A spreadsheet may save empty rows after the last.
    if (std::ranges::all_of(fields, &std::string::empty)) {
      afterGap_ = true;
      return;
    }
    if (afterGap_) throw InputError("the row before this one is empty. Fill it in, or remove it.");
    const auto [x, y, count] = columns_.value_or(Columns{});
    while (fields.size() > count && fields.back().empty()) fields.pop_back();
    if (fields.size() > count || fields.size() <= std::max(x, y)) refuse(fields.size(), count);
    if (fields[x].empty() || fields[y].empty())
      throw InputError(fmt::format("{} is empty. Fill it in, or remove the row.",
                                   fields[x].empty() ? 'x' : 'y'));
    visit_(withDecimalPoint(fields[x]), withDecimalPoint(fields[y]));
  }

  const std::string& withDecimalPoint(std::string& number) const {
    const std::size_t comma = number.find(',');
    if (comma == std::string::npos) return number;
    const bool thousands = comma + 4 == number.size() && number.find_first_of("123456789") < comma;
    if (number.find('.') != std::string::npos || (separator_ == ',' && thousands)) {
      throw InputError(fmt::format(
          "the comma in {} may mark thousands. Write it with a decimal point, and no comma.",
          inQuotes(number)));
    }
    number[comma] = '.';
    return number;
  }

  struct Columns {
    std::size_t x = 0;
    std::size_t y = 0;
    std::size_t count = 0;
  };

  const Visit& visit_;
  std::optional<char> named_;  ///< By the line with which Excel names the separator.
  std::string comment_;        ///< The last one before the first row.
  char separator_ = ',';
  std::optional<Columns> columns_;  ///< Absent before the names x and y, or the first point.
  std::size_t headings_ = 0;        ///< Rows of text before that.
  bool afterGap_ = false;
};

}  // namespace

void forEachPoint(std::istream& bytes, const std::string& origin, const Visit& visit) {
  PointTable table(visit);
  TextDecoder decoder;
  std::string block(65'536, '\0');
  std::string row;
  bool quoted = false;
  std::size_t line = 1;
  std::size_t rowLine = 1;
  try {
    while (bytes) {
      bytes.read(block.data(), std::ssize(block));
      const std::string_view read(block.data(), static_cast<std::size_t>(bytes.gcount()));
      for (const char c : decoder.decode(read, !bytes).text) {
        if (c == '"' && !row.starts_with('#')) quoted = !quoted;
        if (c == '\n') ++line;
        if (c != '\n' || quoted) {
          row += c;
          continue;
        }
        table.add(std::exchange(row, {}));
        rowLine = line;
      }
      if (row.size() > kLongestRow)
        throw InputError(
            "this row is over a megabyte long. Is a quote left open, or is it the wrong file?");
    }
    if (!bytes.eof()) throw InputError("cannot read it. Give the path of a readable file.");
    if (quoted) throw InputError("a quote is left open in this row. Close it.");
    table.add(std::move(row));
    table.finish();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", origin, rowLine, error.what()));
  }
}

}  // namespace supertile
