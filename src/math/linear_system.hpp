#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "math/real.hpp"

namespace supertile {

/// Solves equations that have one solution. Each row holds the factors of the unknowns and then the
/// right side. It skips zeros, so sparse systems are quick.
template <class T>
std::vector<T> solveLinear(std::vector<std::vector<T>> rows) {
  const std::size_t count = rows.size();
  std::vector<std::size_t> used;
  for (std::size_t column = 0; column < count; ++column) {
    std::size_t pivot = column;
    for (std::size_t row = column + 1; row < count; ++row) {
      if (std::abs(toDouble(rows[row][column])) > std::abs(toDouble(rows[pivot][column])))
        pivot = row;
    }
    std::swap(rows[column], rows[pivot]);
    used.clear();
    for (std::size_t i = column + 1; i <= count; ++i) {
      if (rows[column][i] != 0) used.push_back(i);
    }
    for (std::size_t row = column + 1; row < count; ++row) {
      if (rows[row][column] == 0) continue;
      const T factor = rows[row][column] / rows[column][column];
      // Not -=, which would keep the precision of a Real that was 0.
      for (const std::size_t i : used) rows[row][i] = rows[row][i] - factor * rows[column][i];
    }
  }
  std::vector<T> solution(count);
  for (std::size_t row = count; row-- > 0;) {
    T rest = rows[row][count];
    for (std::size_t i = row + 1; i < count; ++i) {
      if (rows[row][i] != 0) rest = rest - rows[row][i] * solution[i];
    }
    solution[row] = rest / rows[row][row];
  }
  return solution;
}

}  // namespace supertile
