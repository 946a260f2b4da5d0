#include "substitution/import/aifs/plane_view.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <complex>

#include "math/linear_system.hpp"

namespace supertile {
namespace {

using Complex = std::complex<double>;

Point<Real> complexProduct(const Point<Real>& a, const Point<Real>& b) {
  return Similarity<Real>{a}.turn(b);
}

Point<Real> complexQuotient(const Point<Real>& a, const Point<Real>& b) {
  return complexProduct(a, {b.x, -b.y}) / dot(b, b);
}

struct Eigenvalue {
  Complex rough;
  int count = 1;  ///< How often it is repeated.
};

/// The roots in the upper half plane, in order, by the method of Durand and Kerner.
std::vector<Eigenvalue> roughRoots(const std::vector<Real>& polynomial) {
  // The copies of a repeated root are found only this closely.
  constexpr double kSame = 1e-3;
  std::vector<Complex> roots;
  for (std::size_t i = 1; i < polynomial.size(); ++i)
    roots.push_back(std::pow(Complex(0.5, 0.95), static_cast<int>(i)));
  for (int round = 0; round < 500; ++round) {
    for (Complex& root : roots) {
      Complex step = 0;
      for (const Real& factor : polynomial) step = step * root + factor.toDouble();
      for (const Complex& other : roots) step /= &other == &root ? 1 : root - other;
      if (std::isfinite(std::abs(step))) root -= step;
    }
  }
  std::vector<Eigenvalue> values;
  for (const Complex root : roots) {
    const auto known = std::ranges::find_if(
        values, [&](const Eigenvalue& one) { return std::abs(one.rough - root) < kSame; });
    if (known == values.end()) {
      values.push_back({root});
    } else {
      known->rough += (root - known->rough) / static_cast<double>(++known->count);
    }
  }
  std::erase_if(values, [](const Eigenvalue& one) { return !(one.rough.imag() > -kSame / 2); });
  for (Eigenvalue& one : values) {
    if (one.rough.imag() < kSame / 2) one.rough.imag(0);
  }
  std::ranges::sort(values, std::greater(), [](const Eigenvalue& one) {
    return std::pair(std::round(std::abs(one.rough) * 1e5), one.rough.real());
  });
  return values;
}

Point<Real> polished(const std::vector<Real>& polynomial, Complex rough) {
  Point<Real> root{longZero() + rough.real(), longZero() + rough.imag()};
  for (int round = 0; round < 8; ++round) {
    Point<Real> value{longZero(), longZero()};
    Point<Real> slope = value;
    for (const Real& factor : polynomial) {
      slope = complexProduct(slope, root) + value;
      value = complexProduct(value, root) + Point<Real>{factor, longZero()};
    }
    root = root - complexQuotient(value, slope);
  }
  return root;
}

/// The row w with w matrix = value w, and a 1 first. Inverse iteration finds it.
PlaneView eigenrowOf(const Affine& map, const Point<Real>& value) {
  const std::size_t size = map.dimension();
  const Real beside = value.x + mpfr::ldexp(longZero() + 1, -kRelationBits / 2);
  std::vector<Real> vector(2 * size, longZero());
  for (std::size_t i = 0; i < size; ++i) vector[2 * i] += std::sqrt(2.0 + static_cast<double>(i));
  for (int round = 0; round < 2; ++round) {
    std::vector rows(2 * size, std::vector(2 * size + 1, longZero()));
    for (std::size_t i = 0; i < 2 * size; ++i) {
      for (std::size_t j = 0; j < size; ++j) rows[i][2 * j + i % 2] = map.at(j, i / 2);
      rows[i][i] -= beside;
      rows[i][i ^ 1U] = i % 2 == 0 ? value.y : -value.y;
      rows[i].back() = vector[i];
    }
    vector = solveLinear(std::move(rows));
  }
  PlaneView row;
  double largest = -std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < size; ++i) {
    row.push_back({vector[2 * i], vector[2 * i + 1]});
    largest = std::max(largest, log2Of(dot(row.back(), row.back())));
  }
  const auto found = std::ranges::find_if(
      row, [&](const Point<Real>& p) { return log2Of(dot(p, p)) > largest - 100; });
  if (found == row.end()) throw InputError("$subspace names a matrix with no finite eigenvector.");
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): the loop overwrites the original.
  const Point<Real> first = *found;
  for (Point<Real>& p : row) p = complexQuotient(p, first);
  return row;
}

bool isZeroEntry(const Real& entry) { return log2Of(entry) < -kRelationBits / 2.0; }

/// One of the smallest squares on the diagonal of a matrix that has only zeros beside them.
struct DiagonalBlock {
  std::size_t first = 0;
  Affine matrix;
  Affine transposed;
  bool companion = true;
};

DiagonalBlock diagonalBlockFrom(const Affine& map, std::size_t first) {
  std::size_t end = first + 1;
  for (std::size_t row = first; row < end; ++row) {
    for (std::size_t column = end; column < map.dimension(); ++column) {
      if (!isZeroEntry(map.at(row, column)) || !isZeroEntry(map.at(column, row))) end = column + 1;
    }
  }
  const std::size_t size = end - first;
  DiagonalBlock block{first, Affine::scaling(size, longZero()), Affine::scaling(size, longZero())};
  // A multiple of a companion matrix counts as that matrix.
  const Real below = size > 1 ? map.at(first + 1, first) : longZero() + 1;
  block.companion = !isZeroEntry(below);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      const Real& entry = map.at(first + i, first + j);
      block.matrix.at(i, j) = block.transposed.at(j, i) = entry;
      block.companion &= j + 1 == size || isZeroEntry(i == j + 1 ? entry - below : entry);
    }
  }
  for (Real& entry : block.matrix.matrix) entry /= block.companion ? below : 1;
  return block;
}

/// The coordinate along an eigenvector. IFStile starts it with a 1 for a companion matrix. For any
/// other, a real eigenvector has length 1, and starts with the sign of its eigenvalue.
PlaneView coordinateAlong(const DiagonalBlock& block, Complex rough) {
  const Point<Real> value = polished(characteristicPolynomial(block.matrix), rough);
  PlaneView row = eigenrowOf(block.matrix, value);
  if (block.companion || rough.imag() != 0) return row;
  const PlaneView vector = eigenrowOf(block.transposed, value);
  Real square = longZero();
  Real product = longZero();
  for (std::size_t i = 0; i < row.size(); ++i) {
    square += vector[i].x * vector[i].x;
    product += vector[i].x * row[i].x;
  }
  const Real factor = mpfr::sqrt(square) / product * (rough.real() < -1e-9 ? -1 : 1);
  for (Point<Real>& p : row) p = p * factor;
  return row;
}

}  // namespace

PlaneView eigenplaneOf(const Affine& map, const std::vector<long>& cells) {
  if (cells.size() > 2)
    throw InputError("it is shown in three or more dimensions, not in the plane.");
  std::vector<DiagonalBlock> blocks;
  std::vector<std::pair<std::size_t, Eigenvalue>> values;  // With the numbers of their blocks.
  for (std::size_t first = 0; first < map.dimension(); first += blocks.back().matrix.dimension()) {
    const DiagonalBlock& block = blocks.emplace_back(diagonalBlockFrom(map, first));
    // A repeated eigenvalue of a companion matrix has one Jordan block, and so one number.
    for (const Eigenvalue& value : roughRoots(characteristicPolynomial(block.matrix)))
      values.insert(values.end(), block.companion ? 1U : static_cast<std::size_t>(value.count),
                    {blocks.size() - 1, value});
  }
  std::vector<PlaneView> rows;
  int dimensions = 0;
  for (const long cell : cells) {
    if (cell < 0 || values.empty())
      throw InputError(
          fmt::format("$subspace asks for eigenvalue {}, but they count from 0.", cell));
    // IFStile counts on from the first when it has run out.
    const auto& [number, value] = values[static_cast<std::size_t>(cell) % values.size()];
    if (value.count > 1)
      throw InputError(
          "$subspace names an eigenvalue that is repeated within its block, which fixes no plane. "
          "Name another matrix.");
    dimensions += value.rough.imag() == 0 ? 1 : 2;
    PlaneView& row = rows.emplace_back(map.dimension(), Point<Real>{longZero(), longZero()});
    std::ranges::copy(coordinateAlong(blocks[number], value.rough),
                      row.begin() + static_cast<std::ptrdiff_t>(blocks[number].first));
  }
  if (dimensions != 2)
    throw InputError(fmt::format("it is shown in {} dimension{}, not in the plane.", dimensions,
                                 dimensions == 1 ? "" : "s"));
  for (std::size_t i = 0; rows.size() == 2 && i < map.dimension(); ++i) rows[0][i].y = rows[1][i].x;
  return rows[0];
}

Similarity<Real> seenIn(const PlaneView& view, const Affine& map) {
  // Generous, for maps in rounded decimals.
  constexpr double kTolerance = 2e-3;
  const auto seen = [&](const auto& coordinate) {
    Point<Real> p{longZero(), longZero()};
    for (std::size_t i = 0; i < view.size(); ++i) p = p + view[i] * coordinate(i);
    return p;
  };
  PlaneView images;
  for (std::size_t column = 0; column < view.size(); ++column)
    images.push_back(seen([&](std::size_t row) { return map.at(row, column); }));
  const auto longest = static_cast<std::size_t>(
      std::ranges::max_element(view, {}, [](const Point<Real>& p) { return length(toDouble(p)); }) -
      view.begin());
  for (const bool mirrored : {false, true}) {
    const Point<Real>& axis = view[longest];
    Similarity<Real> similarity{
        complexQuotient(images[longest], {axis.x, mirrored ? -axis.y : axis.y}),
        seen([&](std::size_t row) { return map.shift[row]; }), mirrored};
    bool fits = true;
    for (std::size_t i = 0; i < view.size(); ++i)
      fits = fits && length(toDouble(similarity.turn(view[i]) - images[i])) <
                         kTolerance * length(toDouble(images[longest]));
    if (fits) return similarity;
  }
  throw InputError("one of its maps is no similarity: it stretches or shears the plane.");
}

}  // namespace supertile
