// Loads a rule, and prints its points, a value of F, what `check` finds and the paths of a scene.

#include <supertile/supertile.hpp>

#include <iostream>

int main() try {
  const supertile::Curve curve(supertile::Substitution::load("hilbert"));
  for (const supertile::Position p : curve.points(1)) std::cout << p.x << ' ' << p.y << '\n';
  std::cout << (supertile::check(curve).continuous ? "continuous\n" : "jumps\n");

  const supertile::ExactPosition middle = curve.at("1/2", 30);
  std::cout << "F(1/2) = " << middle.x << ' ' << middle.y << '\n';

  supertile::Drawing drawing(curve);
  drawing.set("mode", "line").set("level", "3");
  for (const supertile::PathLayer& layer : drawing.layers())
    std::cout << layer.name << ": " << layer.paths.front().size() << " points\n";
} catch (const supertile::InputError& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
