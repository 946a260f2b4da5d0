#pragma once

#include "scene/scene.hpp"

namespace supertile {

/// A built-in rule or example, as the window lists it.
struct Exhibit {
  std::string name;
  std::string title;
  std::string caption;  ///< A sentence, or the name of a rule on the command line.
};

struct ExhibitGroup {
  std::string title;
  std::vector<Exhibit> exhibits;
};

/// It reads every rule, which is too slow for the window's thread.
std::vector<ExhibitGroup> ruleExhibits();
std::vector<ExhibitGroup> exampleExhibits();

/// The example of that name, at the size that it was made for.
Shot exampleNamed(const std::string& name);

constexpr Size kThumbnailSize{192, 144};

/// What a thumbnail shows. Loading it can be slow, and is left to the background.
struct ThumbnailSubject {
  enum class Kind : std::uint8_t {
    Rule,     ///< By its built-in name.
    Example,  ///< By its name.
    Curve,    ///< By the text of its rule.
    Scene     ///< By its text.
  };

  Kind kind = Kind::Rule;
  std::string text;
};

/// Throws InputError.
Shot shotOf(const ThumbnailSubject& subject);
/// The same picture on few pixels, with lines and tiles that are still large enough to see.
Shot thumbnailOf(Shot shot, Size size = kThumbnailSize);

}  // namespace supertile
