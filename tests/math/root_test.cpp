#include "math/expression.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/validation.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

/// How many bits two expressions have in common at `bits`.
double agreement(const std::string& a, const std::string& b, Bits bits) {
  return -log2Of(Expression(a).evaluate(bits) - Expression(b).evaluate(bits + 64));
}

/// Rectangles in the proportions of the plastic number p, for which p^3 = p + 1.
std::string plasticRule(std::string_view p) {
  return fmt::format(R"(expansion = "root"
constants = {{ root = "{}", x = "root^2" }}
letters.a = {{ length = 1, children = ["b"] }}
letters.b = {{ length = "root", children = ["c"] }}
letters.c = {{ length = "x", children = ["a", "b"] }}
)",
                     p);
}

}  // namespace

TEST(Root, AgreesWithClosedFormsAtAnyPrecision) {
  for (const auto& [root, closed] : std::vector<std::pair<std::string, std::string>>{
           {"root(x^2 - x - 1, 2)", "phi"},
           {"root(x^2 - x - 1, 0.49)", "1 - phi"},
           {"root(x^2 - 2, 1e100)", "sqrt(2)"},
           {"ROOT(x³ = x + 1, 0)", "cbrt((9 + sqrt(69))/18) + cbrt((9 - sqrt(69))/18)"},
           {"root(8x^3 - 6x - 1, 0.9)", "cos(20)"},
           {"root(x¹⁰ − 3, −1)", "-(3^0.1)"},
           {"root(x^200 - 2, 1)", "2^(1/200)"},
           {"root((x - pi)*(x + 2)/7, 1)", "pi"},
           {"root(x^2 - 2*phi*x + phi^2, 0)", "phi"},
           {"root((x^2 - 3)^5 * (x - 1.7)^2, 1.72)", "sqrt(3)"},
           {"root((x + sqrt(2))^2 - x^2, 5)", "-sqrt(2)/2"},
           {"root(x^7 * (x - 1), 0.4)", "0"},
           {"root(x^2 - root(x^2 - 2, 1), 1)", "2^0.25"},
           {"root((x - 1)*(x - 1 - 1e-100), 2)", "1 + 1e-100"},
           {"root(x^2 - 1e-200, 1) * 1e100", "1"}}) {
    for (const Bits bits : {64, 500, 20'000})
      EXPECT_GE(agreement(root, closed, bits), bits - 3) << root << " at " << bits;
  }
}

TEST(Root, FindsEachOfManyIllConditionedRoots) {
  std::string product = "1";
  for (int i = 1; i <= 30; ++i) product += fmt::format("*(x - {})", i);
  for (const int i : {1, 16, 23, 30})
    EXPECT_EQ(Expression(fmt::format("root({}, {}.3)", product, i)).evaluate(64), i);
}

TEST(Root, SaysWhatIsWrong) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"root(x^2 + 1, 0)", "no real root"},
           {"root((x - 1)^2 + 1e-60, 1)", "no real root"},
           {"root(x^2 - 2, 0)", "as near"},
           {"root(sin(x), 0)", "needs a polynomial"},
           {"root(1/x - 2, 0)", "needs a polynomial"},
           {"root(x^0.5 - 2, 0)", "needs a polynomial"},
           {"root(x^-1 - 2, 0)", "needs a polynomial"},
           {"root(2^x - 2, 0)", "needs a polynomial"},
           {"root(x - x + 3, 0)", "does not depend on x"},
           {"root(x^201 - 2, 0)", "limit of 200"},
           {"root(x^150 * x^150 - 2, 0)", "limit of 200"},
           {"root(x^1e99, 0)", "limit of 200"},
           {"root(x/0, 0)", "no real value"},
           {"root(x^2 - 2)", "a guess"},
           {"root(y^2 - 2, 1)", "no constant \"y\""}}) {
    EXPECT_THAT(errorOf([&source = text] { return Expression(source).evaluate(128); }),
                HasSubstr(cause))
        << text;
  }
}

TEST(Root, LeavesConstantsNamedXAndRootAlone) {
  const Expression::Values constants{{"x", Real(-5, 256)}, {"root", Real(9, 256)}};
  EXPECT_EQ(Expression("root(x^2 - root, x) + x*root").evaluate(128, constants), -48);
  const auto rule = ruleFromText(
      "expansion = 'x'\nconstants = { x = 'root(x^2 - a, 1)', a = 4 }\n"
      "letters.a = { length = 1, children = ['a', 'a'] }",
      "x");
  EXPECT_EQ(evaluate(*rule).expansion, 2);
}

TEST(Root, MakesARuleExactAtAnyDepth) {
  EXPECT_THAT(roundingNotice(*ruleFromText(plasticRule("1.324718"), "p")).value_or(""),
              HasSubstr("root("));
  const Folder folder;
  const std::string rule = folder.add("p.toml", plasticRule("root(x^3 - x - 1, 1.3)"));
  EXPECT_FALSE(loadRule(rule)->misfitLog10);
  const std::string closed =
      folder.add("c.toml", plasticRule("cbrt((9 + sqrt(69))/18) + cbrt((9 - sqrt(69))/18)"));
  const Words deep = words("--level 5000 --point 0.3,0.7");
  const Outcome found = supertile(Words{"locate", rule} + deep);
  EXPECT_EQ(found.exitCode, 0) << found.err;
  EXPECT_EQ(found.out, supertile(Words{"locate", closed} + deep).out);
}

}  // namespace supertile::testing
