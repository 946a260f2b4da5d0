#pragma once

namespace supertile {

/// One press of a key, under any layout.
struct Keystroke {
  /// GLFW's code, which names a key by its place on a US keyboard. For keys that print, that is the
  /// ASCII code of what they print there, in upper case.
  int place = 0;
  char32_t label = 0;  ///< What the key prints alone, or 0 if it is not one that prints.
  char32_t typed = 0;  ///< What this press printed, if anything.
  bool alt = false;    ///< Whether Alt, AltGr or the system's key is held.
};

constexpr int kNoKey = -1;

/// Whether it belongs to a script such as Cyrillic or Greek, whose keyboards carry the US labels
/// too.
constexpr bool isOfAnotherScript(char32_t character) {
  const bool latinOrSymbol = character < 0x370 || (character >= 0x1E00 && character < 0x1F00) ||
                             (character >= 0x2000 && character < 0x2C00);
  return !latinOrSymbol;
}

/// The US key whose shortcut the user means, or kNoKey. Punctuation on a Latin layout means none:
/// it acts as the character that it types, whichever keys that takes.
constexpr int keyMeant(const Keystroke& stroke) {
  if (stroke.label == 0) return stroke.place;
  if (stroke.alt) return kNoKey;
  if (isOfAnotherScript(stroke.label))
    return stroke.typed == 0 || isOfAnotherScript(stroke.typed) ? stroke.place : kNoKey;
  if (stroke.label < 'a' || stroke.label > 'z') return kNoKey;
  const char32_t capital = stroke.label - 'a' + 'A';
  const bool asLabelled =
      stroke.typed == 0 || stroke.typed == stroke.label || stroke.typed == capital;
  return asLabelled ? static_cast<int>(capital) : kNoKey;
}

}  // namespace supertile
