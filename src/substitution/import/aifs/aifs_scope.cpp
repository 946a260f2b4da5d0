#include "substitution/import/aifs/aifs_scope.hpp"

#include <fmt/format.h>

#include <array>

#include "base/text.hpp"
#include "math/decimal.hpp"
#include "math/digraph.hpp"
#include "substitution/import/aifs/aifs_lists.hpp"

namespace supertile {
namespace {

/// Of brackets, definitions and calls together.
constexpr int kDeepestNesting = 150;

bool isDigitAt(std::string_view text, std::size_t at) {
  return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

/// The length of the name that a text starts with.
std::size_t nameLength(std::string_view text) {
  std::size_t length = text.starts_with('$') ? 1 : 0;
  if (isDigitAt(text, 0)) return 0;
  for (; length < text.size(); ++length) {
    const auto c = static_cast<unsigned char>(text[length]);
    if (std::isalnum(c) == 0 && c != '_' && c < 0x80) break;
  }
  return length;
}

int nestingOf(char c) { return c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0; }

/// The trimmed pieces between those separators that are in no brackets.
std::vector<std::string_view> outerPieces(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i < text.size()) depth += nestingOf(text[i]);
    if (i < text.size() && (depth != 0 || text[i] != separator)) continue;
    pieces.push_back(trimmed(text.substr(start, i - start)));
    start = i + 1;
  }
  return pieces;
}

}  // namespace

class AifsScope::Parser {
 public:
  Parser(AifsScope& scope, std::string_view text)
      : scope_(scope), algebra_(scope.algebra_), rest_(text) {}

  AifsValue run() {
    algebra_.spend(1 + rest_.size());
    AifsValue value = chain(0);
    if (!trimmed(rest_).empty()) fail();
    return value;
  }

 private:
  [[noreturn]] void fail() const {
    throw InputError(trimmed(rest_).empty()
                         ? "the expression ends too soon."
                         : fmt::format("{} cannot be read. Only numbers, lists, maps, unions and "
                                       "calls are.",
                                       inQuotes(trimmed(rest_))));
  }

  bool take(char sign) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// Operands joined by the signs of one rank.
  AifsValue chain(std::size_t rank) {
    constexpr std::array<std::string_view, 3> kSigns{"|", "+-", "*/%"};
    if (rank == kSigns.size()) return powers();
    AifsValue value = chain(rank + 1);
    while (true) {
      const auto sign =
          std::find_if(kSigns[rank].begin(), kSigns[rank].end(), [&](char c) { return take(c); });
      if (sign == kSigns[rank].end()) return value;
      value = algebra_.apply(*sign, value, chain(rank + 1));
    }
  }

  /// Powers group to the left. A minus takes all the powers after it, so -a^b^c is -((a^b)^c).
  AifsValue powers() {
    AifsValue value = signedOperand();
    while (take('^')) value = algebra_.apply('^', value, signedOperand());
    return value;
  }

  AifsValue signedOperand() {
    if (++scope_.depth_ > kDeepestNesting)
      throw InputError(
          fmt::format("brackets, definitions and calls nest more than {} deep.", kDeepestNesting));
    AifsValue value = take('-')   ? algebra_.negated(powers())
                      : take('+') ? signedOperand()
                                  : indexed(operand());
    --scope_.depth_;
    return value;
  }

  AifsValue valueOf(std::string_view text) { return Parser(scope_, text).run(); }

  /// Takes the texts up to a closing bracket, so that each is evaluated only if it is needed.
  std::vector<std::string_view> textsUpTo(char end) {
    std::size_t length = 0;
    for (int depth = 0; length < rest_.size(); ++length) {
      depth += nestingOf(rest_[length]);
      if (depth < 0) break;
    }
    std::vector<std::string_view> texts = outerPieces(rest_.substr(0, length), ',');
    rest_.remove_prefix(length);
    if (!take(end)) fail();
    while (!texts.empty() && texts.back().empty()) texts.pop_back();
    return texts;
  }

  AifsValue slice(const AifsValue& list, const std::vector<std::string_view>& bounds) {
    if (bounds.size() > 3) throw InputError("a slice has more parts than from:to:step.");
    const auto bound = [&](std::size_t i) {
      return i < bounds.size() && !bounds[i].empty() ? std::optional(valueOf(bounds[i]).asInteger())
                                                     : std::nullopt;
    };
    return sliceOf(list, bound(0), bound(1), bound(2).value_or(1));
  }

  /// Applies what stands in the brackets after a list. Round ones with nothing in them count its
  /// items.
  AifsValue indexed(AifsValue value) {
    for (bool square = false;
         (square = take('[')) || (value.kind == AifsValue::Kind::List && take('('));) {
      const std::vector<std::string_view> texts = textsUpTo(square ? ']' : ')');
      if (texts.empty())
        value = square ? flattened(value) : AifsValue::of(Real(value.list.size(), kRelationBits));
      for (const std::string_view text : texts) {
        const std::vector<std::string_view> bounds = outerPieces(text, ':');
        if (bounds.size() > 1) {
          value = slice(value, bounds);
          continue;
        }
        const AifsValue index = valueOf(text);
        // A list of indices may copy the largest item for each.
        for (std::size_t i = 1; i < index.list.size(); ++i) algebra_.spendOn(value);
        value = itemOf(value, index);
      }
    }
    return value;
  }

  /// An item $ is followed by a condition, and by an item that is added for as long as that holds.
  AifsValue list() {
    const std::vector<std::string_view> texts = textsUpTo(']');
    AifsValue made = AifsValue::listOf({});
    scope_.openLists_.push_back(&made);
    for (std::size_t i = 0; i < texts.size(); ++i) {
      if (texts[i] != "$") {
        made.list.push_back(valueOf(texts[i]));
        continue;
      }
      if (i + 2 >= texts.size())
        throw InputError("a $ in a list needs a condition and an item after it.");
      while (valueOf(texts[i + 1]).isTrue()) made.list.push_back(valueOf(texts[i + 2]));
      i += 2;
    }
    scope_.openLists_.pop_back();
    return made;
  }

  /// $ is the list that is being made, $(n) the one n further out, and $() counts its items.
  AifsValue openList() {
    const std::string_view before = rest_;
    const std::vector<std::string_view> texts =
        take('(') ? textsUpTo(')') : std::vector<std::string_view>{};
    if (texts.empty()) rest_ = before;
    const long outwards = texts.empty() ? 0 : valueOf(texts[0]).asInteger();
    if (outwards < 0 || outwards >= std::ssize(scope_.openLists_))
      throw InputError("a $ stands for a list that is not round it.");
    const AifsValue& open = **(scope_.openLists_.rbegin() + outwards);
    algebra_.spendOn(open);
    return open;
  }

  /// Only the branch that is taken is evaluated.
  AifsValue condition(const std::vector<std::string_view>& texts) {
    if (texts.size() % 2 == 0) throw InputError("if takes two values, or an odd number of them.");
    if (texts.size() == 1)
      return AifsValue::of(Real(valueOf(texts[0]).isTrue() ? 1 : 0, kRelationBits));
    std::size_t i = 0;
    while (i + 1 < texts.size() && !valueOf(texts[i]).isTrue()) i += 2;
    return valueOf(texts[std::min(i + 1, texts.size() - 1)]);
  }

  AifsValue call(const std::string& name) {
    for (const char* open : {"$semigroup", "$vector", "$number", "$permutation", "$binary"}) {
      if (name == open)
        throw InputError(
            name + " leaves a map open for IFStile's search. Choose a block that fills it in.");
    }
    const std::vector<std::string_view> texts = textsUpTo(')');
    if (name == "if" && texts.size() != 2) return condition(texts);
    std::vector<AifsValue> arguments;
    arguments.reserve(texts.size());
    for (const std::string_view text : texts) arguments.push_back(valueOf(text));
    if (std::optional<AifsValue> value = algebra_.call(name, arguments)) return std::move(*value);
    return scope_.call(name, arguments);
  }

  AifsValue number() {
    std::size_t length = std::min(rest_.find_first_not_of("0123456789."), rest_.size());
    if (length == 0) fail();
    if (length < rest_.size() && (rest_[length] == 'e' || rest_[length] == 'E')) {
      const std::size_t digits = length + (isDigitAt(rest_, length + 1) ? 1 : 2);
      if (isDigitAt(rest_, digits))
        length = std::min(rest_.find_first_not_of("0123456789", digits), rest_.size());
    }
    const Real value = Decimal::parse(rest_.substr(0, length), 300).toReal(kRelationBits);
    rest_.remove_prefix(length);
    return AifsValue::of(value);
  }

  AifsValue operand() {
    if (take('[')) return list();
    if (take('(')) {
      AifsValue value = chain(0);
      if (!take(')')) fail();
      return value;
    }
    const std::string name(rest_.substr(0, nameLength(rest_)));
    if (name.empty()) return number();
    rest_.remove_prefix(name.size());
    if (name == "$") return openList();
    if (take('.')) {
      const std::string field(rest_.substr(0, nameLength(rest_)));
      rest_.remove_prefix(field.size());
      return scope_.call(name, {}, field);
    }
    // Round brackets after a variable are left to take an item of it.
    if (!trimmed(rest_).starts_with('(') || scope_.isVariable(name)) return scope_.valueNamed(name);
    take('(');
    return call(name);
  }

  AifsScope& scope_;
  AifsAlgebra& algebra_;
  std::string_view rest_;
};

AifsScope::AifsScope(const std::vector<AifsBlock>& blocks, AifsBlock block, AifsAlgebra& algebra,
                     int depth)
    : blocks_(blocks),
      block_(std::move(block)),
      algebra_(algebra),
      depth_(depth),
      sets_(block_.definitions.size()),
      holdsSets_(sets_) {
  for (const AifsDefinition& definition : block_.definitions)
    numbers_.emplace(definition.name, static_cast<std::uint32_t>(numbers_.size()));
  Digraph uses(block_.definitions.size());
  for (std::size_t i = 0; i < uses.size(); ++i) {
    if (block_.definitions[i].name.starts_with('$')) continue;
    algebra_.spend(1 + block_.definitions[i].text.size() / 8);
    for (std::string_view rest = block_.definitions[i].text; !rest.empty();) {
      const std::size_t length = nameLength(rest);
      const auto used = numbers_.find(rest.substr(0, length));
      if (used != numbers_.end() && std::ranges::count(uses[i], used->second) == 0)
        uses[i].push_back(used->second);
      rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
  }
  for (const Component& component : componentsOf(uses)) {
    for (const std::uint32_t i : component.nodes) {
      sets_[i] = component.growth > 0;
      holdsSets_[i] = sets_[i] || std::ranges::any_of(uses[i], [&](std::uint32_t used) {
                        return holdsSets_[used];
                      });
    }
  }
}

AifsValue AifsScope::evaluate(const AifsDefinition& definition) {
  try {
    return Parser(*this, definition.text).run();
  } catch (const ImportError&) {
    throw;
  } catch (const InputError& error) {
    throw ImportError(fmt::format("in {}, {}", definition.name, error.what()), definition.line);
  }
}

AifsValue AifsScope::valueNamed(const std::string& name) {
  if (name == "$pi") return AifsValue::of(mpfr::const_pi(kRelationBits));
  if (name == "$i") return AifsValue::of(Real(1, kRelationBits));
  if (name == "$e") return {AifsValue::Kind::Union, {}, {}, {}};
  const auto number = numbers_.find(name);
  if (number == numbers_.end())
    throw InputError(fmt::format("{} is not defined. A script that might define it is never run.",
                                 inQuotes(name)));
  auto known = values_.find(name);
  if (known == values_.end()) {
    known = values_
                .emplace(name, sets_[number->second]
                                   ? AifsValue::of(Affine::scaling(algebra_.dimension(), Real(1)),
                                                   number->second)
                                   : evaluate(block_.definitions[number->second]))
                .first;
  }
  algebra_.spendOn(known->second);
  return known->second;
}

bool AifsScope::isVariable(const std::string& name) {
  if (!numbers_.contains(name)) return false;
  algebra_.spend(blocks_.size() / 16);
  return std::ranges::find(blocks_, name, &AifsBlock::id) == blocks_.end();
}

AifsValue AifsScope::call(const std::string& name, const std::vector<AifsValue>& arguments,
                          const std::optional<std::string>& field) {
  algebra_.spend(blocks_.size());
  const auto called = std::ranges::find(blocks_, name, &AifsBlock::id);
  if (name.starts_with('$'))
    throw InputError(fmt::format("{} is not among the functions that can be imported.", name));
  if (called == blocks_.end()) {
    throw InputError(fmt::format(
        "there is no function {} that can be imported. A script is never run.", inQuotes(name)));
  }
  AifsBlock body = withInherited(blocks_, *called);
  algebra_.spend(body.definitions.size() * body.definitions.size() / 16);
  // A block's own first definitions are its parameters, and its own last is its value.
  std::vector<std::string> own;
  for (const AifsDefinition& definition : called->definitions) {
    if (!definition.name.starts_with('$')) own.push_back(definition.name);
  }
  if (!field && arguments.size() >= own.size())
    throw InputError(fmt::format("{} is given too many values.", inQuotes(name)));
  AifsScope inner(blocks_, std::move(body), algebra_, depth_);
  const std::string& result = field ? *field : own.back();
  if (const auto number = inner.numbers_.find(result);
      number != inner.numbers_.end() && inner.holdsSets(number->second))
    throw InputError(fmt::format("{} makes a set, which only the block itself may. Paste it in.",
                                 inQuotes(name)));
  for (std::size_t i = 0; i < arguments.size(); ++i) inner.values_.emplace(own[i], arguments[i]);
  return inner.valueNamed(result);
}

}  // namespace supertile
