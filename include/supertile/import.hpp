#pragma once

#include <supertile/substitution.hpp>

#include <optional>

namespace supertile {

struct Import {
  Substitution substitution;
  std::string entry;                 ///< The name of the one that it was made from.
  std::vector<std::string> entries;  ///< All of the text's.
  std::vector<std::string> notes;    ///< On all that was guessed or left out.
};

/// As `supertile import`: a rule from the bytes of an .aifs file, an L-system, or a rule file with
/// shared children. It takes the entry with that name or number, from 1, or else the first that is
/// a tiling. Messages call the text `origin`, whose ending also tells the format. Throws
/// InputError.
Import importText(const std::string& text, const std::string& origin = "text",
                  const std::optional<std::string>& entry = std::nullopt);

}  // namespace supertile
