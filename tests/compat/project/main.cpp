#include <iostream>

void printMathematics();
void printDrawing();

int main() try {
  printMathematics();
  printDrawing();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
