#include "math/integer_relation.hpp"

namespace supertile {
namespace {

/// Ferguson and Bailey's PSLQ.
class RelationSearch {
 public:
  RelationSearch(const std::vector<Real>& values, Bits bits)
      : count_(values.size()),
        bits_(bits),
        h_(count_, std::vector(count_ - 1, Real(0, bits))),
        b_(count_, std::vector<mpz_class>(count_)) {
    std::vector tails(count_ + 1, Real(0, bits));
    for (const Real& value : values) y_.emplace_back(value).set_prec(bits);
    for (std::size_t i = count_; i-- > 0;) tails[i] = mpfr::hypot(tails[i + 1], y_[i]);
    for (std::size_t i = 0; i < count_; ++i) {
      b_[i][i] = 1;
      for (std::size_t j = 0; j <= i && j + 1 < count_; ++j)
        h_[i][j] = i == j ? tails[j + 1] / tails[j] : -y_[i] * y_[j] / (tails[j] * tails[j + 1]);
    }
    for (Real& y : y_) y /= tails[0];
    reduce(0, count_);
  }

  /// Gives up when any relation must have a number of over `mostBits`.
  std::vector<mpz_class> run(double mostBits) {
    while (true) {
      for (std::size_t i = 0; i < count_; ++i) {
        if (log2Of(y_[i]) < mostBits + 24 - static_cast<double>(bits_)) return b_[i];
      }
      std::size_t row = 0;
      double weighted = -std::numeric_limits<double>::infinity();
      double largest = weighted;
      for (std::size_t i = 0; i + 1 < count_; ++i) {
        const double size = log2Of(h_[i][i]);
        if (!std::isfinite(size)) return {};
        largest = std::max(largest, size);
        if (size + 0.21 * static_cast<double>(i) <= weighted) continue;
        weighted = size + 0.21 * static_cast<double>(i);
        row = i;
      }
      if (-largest > mostBits) return {};
      exchange(row);
      reduce(row + 1, row + 2);
    }
  }

 private:
  void exchange(std::size_t row) {
    std::swap(y_[row], y_[row + 1]);
    std::swap(h_[row], h_[row + 1]);
    std::swap(b_[row], b_[row + 1]);
    if (row + 2 >= count_) return;
    const Real norm = mpfr::hypot(h_[row][row], h_[row][row + 1]);
    const Real cos = h_[row][row] / norm;
    const Real sin = h_[row][row + 1] / norm;
    for (std::size_t i = row; i < count_; ++i) {
      const Real left = cos * h_[i][row] + sin * h_[i][row + 1];
      h_[i][row + 1] = cos * h_[i][row + 1] - sin * h_[i][row];
      h_[i][row] = left;
    }
  }

  void reduce(std::size_t firstRow, std::size_t columns) {
    for (std::size_t i = firstRow; i < count_; ++i) {
      for (std::size_t j = std::min(i, columns); j-- > 0;) {
        if (h_[j][j] == 0 || log2Of(h_[i][j]) < log2Of(h_[j][j]) - 1) continue;
        const Real times = mpfr::rint(h_[i][j] / h_[j][j]);
        mpz_class whole;
        mpfr_get_z(whole.get_mpz_t(), times.mpfr_srcptr(), MPFR_RNDN);
        y_[j] += times * y_[i];
        for (std::size_t k = 0; k <= j; ++k) h_[i][k] -= times * h_[j][k];
        for (std::size_t k = 0; k < count_; ++k) b_[j][k] += whole * b_[i][k];
      }
    }
  }

  std::size_t count_;
  Bits bits_;
  std::vector<Real> y_;
  std::vector<std::vector<Real>> h_;
  std::vector<std::vector<mpz_class>> b_;  ///< Each row, times the values, gives one of `y_`.
};

}  // namespace

std::vector<mpz_class> integerRelation(const std::vector<Real>& values) {
  constexpr double kZero = 200.0 - kRelationBits;
  const auto count = static_cast<Bits>(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!mpfr::isfinite(values[i]) || log2Of(values[i]) > 300) return {};
    if (log2Of(values[i]) > kZero) continue;
    std::vector<mpz_class> relation(values.size());
    relation[i] = 1;
    return relation;
  }
  if (count < 2) return {};
  const Bits mostBits = std::clamp<Bits>(200 / count, 14, 60);
  std::vector<mpz_class> relation =
      RelationSearch(values, mostBits * (count + 1) + 64).run(static_cast<double>(mostBits));
  Real sum(0, kRelationBits);
  for (std::size_t i = 0; i < relation.size(); ++i) sum += values[i] * relation[i].get_mpz_t();
  if (log2Of(sum) > kZero) relation.clear();
  return relation;
}

}  // namespace supertile
