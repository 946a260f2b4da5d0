#include "curve/cantor.hpp"

#include "cli/tile_rows.hpp"

namespace supertile {
namespace {

/// Rounded to so many places, with a half going up.
std::string inDecimals(const mpq_class& value, int places) {
  const mpq_class units = value / Decimal(1, -places).toRational() + mpq_class(1, 2);
  return Decimal(mpz_class(units), -places).toString();
}

void cantor(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  const Model model(scene.rule);
  const CantorSet set(*scene.rule, model.geometry(), scene.seedIndex(), scene.cantor);
  const auto text = [digits = digitsFrom(arguments)](const mpq_class& value) {
    return digits ? inDecimals(value, *digits) : value.get_str();
  };
  printTileRows(arguments, scene, model, "from,to",
                [&](const TileCursor& cursor, const auto& print) {
                  const Interval interval = set.intervalOf(cursor.path());
                  print(text(interval.from) + "," + text(interval.to));
                });
}

}  // namespace

Command cantorCommand() {
  return {"cantor",
          "Print a step of the Cantor set as CSV",
          Command::Source::Required,
          {tileOption(),
           levelOption(),
           rangeOption(),
           {"digits", "N", "Decimals with so many places, in place of fractions"},
           settingOption("cantor"),
           textOutputOption()},
          cantor};
}

}  // namespace supertile
