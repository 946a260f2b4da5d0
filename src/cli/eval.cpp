#include <fmt/format.h>

#include "cli/scene_options.hpp"
#include "curve/curve_map.hpp"
#include "math/fraction.hpp"
#include "math/text.hpp"
#include "output/csv.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

void eval(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  int digits = 17;
  arguments.with("digits",
                 [&](const std::string& text) { digits = parseInteger(text, 1, 10'000); });
  std::vector<mpq_class> parameters;
  for (const std::string& text : arguments.operands) parameters.push_back(parseParameter(text));
  const Model model(scene.rule);
  const CantorSet cantor(*scene.rule, model.geometry(), scene.seedIndex(), scene.cantor);

  StandardOutput output;
  output.write("t,x,y\n");
  const auto text = [&](const Real& value) {
    return Decimal::fromReal(value, digits + 60).roundedAt(-digits).toString();
  };
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Point<Real> p = curveAt(model, cantor, scene.seedIndex(), parameters[i],
                                  static_cast<Bits>(3.33 * digits) + 40);
    output.write(
        fmt::format("{},{},{}\n", csvField(trimmed(arguments.operands[i])), text(p.x), text(p.y)));
  }
  output.flush();
}

}  // namespace

Command evalCommand() {
  return {"eval",
          "Print points F(t) of the curve as CSV",
          Command::Source::Required,
          {tileOption(), settingOption("cantor"), {"digits", "N", "Decimal places; 17 by default"}},
          eval,
          Option{"T", "", "Decimals or fractions from 0 to 1, taken exactly"}};
}

}  // namespace supertile
