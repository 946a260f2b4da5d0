#include "curve/approximant.hpp"
#include "curve/curve_map.hpp"
#include "curve/exact_ends.hpp"
#include "curve/order_space.hpp"
#include "curve/report.hpp"
#include "curve/winding.hpp"
#include "math/expression_parser.hpp"
#include "math/fraction.hpp"
#include "math/scatter.hpp"
#include "math/text.hpp"
#include "print.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/cover.hpp"
#include "substitution/letters.hpp"
#include "substitution/matrix.hpp"
#include "substitution/pasted_toml.hpp"
#include "substitution/rule_reader.hpp"
#include "substitution/rule_writer.hpp"
#include "substitution/text_file.hpp"
#include "substitution/validation.hpp"

namespace {

using namespace supertile;

void printNumbers() {
  const Expression expression("2*cos(36)");
  print("expression", expression.text(), expression.evaluate(64).toDouble(),
        parseExpression("1+2").size(), exactValue(Expression("1/3+1")).value_or(0));
  print("decimal", (Decimal::parse("0.25") * Decimal(3.0)).toString(), parseParameter("2/4"));
  print("text", lowercase("AB"), inQuotes(trimmed(" x ")), tomlString("a\"b"),
        toString(parseColor("navy")), decodeText("\xEF\xBB\xBFx", "bytes"),
        mendPastedToml("a = √3", "pasted"));
  const Polygon square = cornersOf({{0, 0}, {2, 2}});
  print("polygon", signedArea(square), areaOf(difference({square}, {cornersOf({{1, 1}, {3, 3}})})),
        scatterPoint(boundsOf(square), 1).x, isSimple(square, 1e-9),
        findCoverFault(square, {}, 1e-6).has_value());
  try {
    parseRule("expansion = [", "bad");
  } catch (const InputError& error) {
    print("error", std::string(error.what()).substr(0, 5));
  }
}

void printRules() {
  const TomlReader file("[a]\nlength = 1\nchildren = ['a', 'a']", "letters");
  print("letters", cartesianSquare(readLetters(file, file.root())).at(0).children.size());
  const Resource first = embeddedRules().front();
  print("catalogue", first.name, builtinRuleNames().front(), kRuleFormat, kMaxTextFileBytes);
  for (const char* name :
       {"ammann-beenker", "chair-plane", "chair", "equithirds", "fibonacci", "golden-bee",
        "half-hex", "hilbert", "lebesgue", "moore", "peano", "penrose", "pinwheel",
        "sierpinski-knopp", "sphinx", "table", "thue-morse"}) {
    const std::shared_ptr<const Rule> rule = loadRule(name);
    std::string seeds;
    for (const std::string& seed : rule->seedNames()) seeds += seed + ",";
    print(name, seeds, rule->defaultSeed, isPrimitive(*rule), periodOf(*rule, 0),
          tilesOfSeed(*rule, 0).size(), validate(*rule).has_value());
  }
  Rule edited = *loadRule("hilbert");
  std::swap(edited.tiles[0].children[1], edited.tiles[0].children[2]);
  const auto& [tile, mirror, rotate, at, reverse, line] = edited.tiles[0].children[1];
  print("edited", tile, mirror, at[0].expression.text(), finishEditing(edited)->tiles.size());
}

void printCurves() {
  const Model model(loadRule("equithirds"));
  const Geometry& geometry = model.geometry();
  const std::size_t seed = model.rule().seedIndex("B+");
  const Kind kind = kindOf(seed, true);
  const Placed<double> child = geometry.children[kind].front();
  print("kinds", geometry.kinds(), tileOf(kind), isReversed(reversed(kind)), child.kind);
  const TileCursor cursor(geometry, seed, 3, 5);
  print("tiles", tileCount(geometry, seed, 4), toString(cursor.path()), cursor.centroid().x,
        approximant(geometry, seed, 2).size(), (*model.measures(3))[kind].area);

  const CantorSet cantor(model.rule(), geometry, seed, CantorKind::Theorem);
  const Point<Real> point = curveAt(model, cantor, seed, mpq_class(1, 7), 80);
  const Address address = locate(model, seed, 4, {Real(0.4), Real(0.3)}).value_or(Address{});
  print("curve", point.x.toDouble(), address.index, cantor.intervalOf(address.path).from,
        cantor.ofChildren(kind, 0).size(), ExactEnds(model.exact(128)).first(kind, 9).x.toDouble(),
        CurveEnds<double>(geometry).start(child).y,
        limitPoints<double>({{0, {{0.5, 0}, {1, 0}}}})[0].x);

  const Report report = checkRule(loadRule("equithirds"), seed);
  const Seams seams(model.rule(), model.exact(256));
  print("check", report.meetsProposition(), report.anchors.size(), seams.closed(seed),
        seams.firstJump(seed).has_value(), testSimplicity(model.rule(), geometry, seed, 100).level,
        toString(defaultAnchor(model.rule(), geometry, seed)), windsManyWays(model, seed));

  int found = 0;
  int candidates = 0;
  const auto proceed = [](const SearchProgress&) { return true; };
  searchOrders(
      model.rule(), seed, parseProperties("plane"), [&](const FoundOrder&) { return ++found > 0; },
      proceed);
  OrderSpace(*loadRule("hilbert"), 0, {.continuous = true}, proceed, [&](const Orders&) {
    return ++candidates > 0;
  }).run();
  Recurrence<int> doubling(
      {1}, [](const std::vector<int>& below, int) { return std::vector{2 * below[0]}; },
      [](const int& a, const int& b) { return a == b; });
  print("orders", found, candidates, doubling.at(5)->front());
}

}  // namespace

void printMathematics() {
  printNumbers();
  printRules();
  printCurves();
}
