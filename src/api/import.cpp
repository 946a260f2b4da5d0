#include "substitution/import/import.hpp"

#include <supertile/import.hpp>

#include "base/text_file.hpp"

namespace supertile {

Import importText(const std::string& text, const std::string& origin,
                  const std::optional<std::string>& entry) {
  if (text.size() > kMaxTextFileBytes)
    throw InputError(origin +
                     ": the text is larger than the limit of 16 MiB. Is it the right one?");
  const ImportedRule rule = importAnyRule(decodeText(text, origin), origin, entry);
  return {Substitution::parse(rule.text, origin), rule.entry, rule.entries, rule.notes};
}

}  // namespace supertile
