#include <iostream>

#include "print.hpp"

int main() try {
  printMathematics();
  printDrawing();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
