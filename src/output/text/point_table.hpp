#pragma once

#include <functional>
#include <istream>
#include <string>

namespace supertile {

/// Calls `visit(x, y)` for each row of a table of points, in constant memory, with their texts made
/// plain. It takes what spreadsheets, NumPy, pandas and R write, as docs/commands.md lists. Throws
/// InputError with `origin` and the line, which it also adds to those that `visit` throws.
void forEachPoint(std::istream& bytes, const std::string& origin,
                  const std::function<void(std::string_view, std::string_view)>& visit);

}  // namespace supertile
