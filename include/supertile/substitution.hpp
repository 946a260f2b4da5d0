#pragma once

#include <supertile/error.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace supertile {

struct Rule;

/// A valid substitution rule. It never changes, is cheap to copy, and may be shared by threads.
class Substitution {
 public:
  /// The built-in rule of that name, or else the rule file at that path. Throws InputError.
  static Substitution load(const std::string& nameOrPath);
  /// From the text of a rule file, which messages call `origin`. Throws InputError.
  static Substitution parse(std::string_view text, const std::string& origin = "rule");
  static std::vector<std::string> builtinNames();

  explicit Substitution(std::shared_ptr<const Rule> rule) : rule_(std::move(rule)) {}

  [[nodiscard]] const std::string& title() const;
  /// The rule file, in UTF-8.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] double expansion() const;
  [[nodiscard]] std::vector<std::string> prototiles() const;
  /// The prototiles, and then the patches.
  [[nodiscard]] std::vector<std::string> seeds() const;
  [[nodiscard]] const std::string& defaultSeed() const;
  /// Row p, column q: how many children of prototile p are prototile q.
  [[nodiscard]] std::vector<std::vector<int>> matrix() const;

  /// For the rest of the library.
  [[nodiscard]] const std::shared_ptr<const Rule>& rule() const { return rule_; }

 private:
  std::shared_ptr<const Rule> rule_;
};

}  // namespace supertile
