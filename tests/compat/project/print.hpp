#pragma once

#include <iostream>

/// One line, with spaces between the values.
template <class... Values>
void print(const char* name, const Values&... values) {
  std::cout << name;
  ((std::cout << ' ' << values), ...) << '\n';
}

void printMathematics();
void printDrawing();
