#include "ffmat/rational/gram.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "ffmat/support/runtime.hpp"

namespace ffmat::rational {
namespace {

using Reals = std::vector<std::vector<double>>;

// Forms are scaled to entries below 1, and these are relative to that.
constexpr double kMargin = 0x1p-28;  // the least eigenvalue that rounding is not to hide
constexpr int kFactorBits = 48;      // of a factor that is checked exactly
constexpr double kFloor = 0x1p-40;   // what one pass of the reduction looks down to
constexpr double kLovasz = 0.95;

// A lower triangular L with L L^T close to form / 2^bits + shift.
std::optional<Reals> cholesky(const IntegerMatrix& form, Index bits, double shift) {
  const Index n = form.rows();
  Reals factor(n, std::vector<double>(n));
  for (Index i = 0; i < n; ++i) {
    poll();
    for (Index j = 0; j <= i; ++j) {
      slong exponent = 0;
      const double mantissa = fmpz_get_d_2exp(&exponent, form.at(i, j));
      double rest = std::scalbln(mantissa, exponent - length(bits)) + (i == j ? shift : 0);
      for (Index k = 0; k < j; ++k) rest -= factor[i][k] * factor[j][k];
      if (i == j && rest <= 0) return std::nullopt;
      factor[i][j] = i == j ? std::sqrt(rest) : rest / factor[j][j];
    }
  }
  return factor;
}

// Then a symmetric matrix is positive definite, by Gershgorin's circles.
bool is_dominant(const IntegerMatrix& m) {
  for (Index i = 0; i < m.rows(); ++i) {
    Number sum;
    for (Index j = 0; j < m.rows(); ++j) sum = sum + abs(m(i, j));
    if (!(sum < m(i, i) * 2)) return false;
  }
  return true;
}

// Whether a multiple of the form is L L^T plus a dominant matrix, for some L.
bool is_plainly_positive(const IntegerMatrix& form) {
  const Index n = form.rows();
  const Index bits = (form.bits() + 1) / 2 * 2;
  const std::optional<Reals> factor = cholesky(form, bits, -kMargin);
  if (!factor) return false;
  IntegerMatrix rounded(n, n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j <= i; ++j) {
      fmpz_set_d(rounded.at(i, j), std::ldexp((*factor)[i][j], kFactorBits));
    }
  }
  IntegerMatrix rest = form * (Number(1) << 2 * kFactorBits);
  rest.add_multiple(Number(-1) << bits, rounded * rounded.transpose());
  return is_dominant(rest);
}

// Sylvester's criterion. The pivots of Bareiss's elimination are the leading minors.
bool has_positive_minors(IntegerMatrix m) {
  Number previous = 1;
  for (Index k = 0; k < m.rows(); previous = m(k, k), ++k) {
    if (!(0 < m(k, k))) return false;
    for (Index i = k + 1; i < m.rows(); ++i) {
      poll();
      for (Index j = i; j < m.rows(); ++j) {
        m.set(i, j, (m(k, k) * m(i, j) - m(k, i) * m(k, j)) / previous);
      }
    }
  }
  return true;
}

// One pass of the reduction, on the rows of a lower triangular factor.
class Reduction {
 public:
  explicit Reduction(Reals factor) : n_(factor.size()), factor_(std::move(factor)), rows_(n_) {
    for (Index i = 0; i < n_; ++i) {
      rows_[i].resize(n_);
      rows_[i][i] = 1;
    }
    columns_ = rows_;
  }

  // Nothing if rounding or overflow has spoilt the pass.
  std::optional<Basis> run() {
    Index swaps_left = 1000 * n_ * n_;
    for (Index k = 1; k < n_;) {
      poll();
      for (Index j = k; j-- > 0;) {
        const double ratio = factor_[k][j] / factor_[j][j];
        if (!(std::abs(ratio) < 0x1p50)) return std::nullopt;
        if (std::abs(ratio) > 0.51) subtract(k, std::round(ratio), j);
      }
      const std::vector<double>& row = factor_[k];
      const double above = factor_[k - 1][k - 1];
      if (row[k - 1] * row[k - 1] + row[k] * row[k] >= kLovasz * above * above) {
        ++k;
        continue;
      }
      if (swaps_left-- == 0) return std::nullopt;
      swap_down(k);
      k = std::max<Index>(k - 1, 1);
    }
    Basis basis{RationalMatrix(exact(rows_)), RationalMatrix(exact(columns_).transpose())};
    if (!(basis.rows * basis.inverse).numerator.is_identity()) return std::nullopt;
    return basis;
  }

 private:
  using Words = std::vector<std::vector<std::uint64_t>>;  // integers modulo 2^64

  void subtract(Index k, double multiple, Index j) {
    for (Index i = 0; i <= j; ++i) factor_[k][i] -= multiple * factor_[j][i];
    const auto c = static_cast<std::uint64_t>(static_cast<std::int64_t>(multiple));
    const Index n = n_;
    for (Index i = 0; i < n; ++i) rows_[k][i] -= c * rows_[j][i];
    for (Index i = 0; i < n; ++i) columns_[j][i] += c * columns_[k][i];
  }

  // Exchanges vectors k - 1 and k. A rotation makes the factor triangular again.
  void swap_down(Index k) {
    std::swap(factor_[k - 1], factor_[k]);
    std::swap(rows_[k - 1], rows_[k]);
    std::swap(columns_[k - 1], columns_[k]);
    const double norm = std::hypot(factor_[k - 1][k - 1], factor_[k - 1][k]);
    const double cosine = factor_[k - 1][k - 1] / norm;
    const double sine = factor_[k - 1][k] / norm;
    for (Index i = k - 1; i < n_; ++i) {
      const double x = factor_[i][k - 1];
      const double y = factor_[i][k];
      factor_[i][k - 1] = cosine * x + sine * y;
      factor_[i][k] = cosine * y - sine * x;
    }
    factor_[k - 1][k] = 0;
  }

  IntegerMatrix exact(const Words& words) const {
    IntegerMatrix m(n_, n_);
    for (Index i = 0; i < n_; ++i) {
      for (Index j = 0; j < n_; ++j) m.set(i, j, static_cast<slong>(words[i][j]));
    }
    return m;
  }

  Index n_;
  Reals factor_;
  Words rows_;     // the new basis
  Words columns_;  // of its inverse
};

}  // namespace

bool is_positive_definite(const IntegerMatrix& form) {
  return is_dominant(form) || is_plainly_positive(form) || has_positive_minors(form);
}

// Each pass sees only the leading bits of the form, as in Lehmer's method for a gcd.
Basis short_basis(IntegerMatrix form) {
  Basis basis = Basis::standard(form.rows());
  while (true) {
    std::optional<Reals> factor = cholesky(form, form.bits(), kFloor);
    const std::optional<Basis> step = factor ? Reduction(std::move(*factor)).run() : std::nullopt;
    if (!step) return basis;
    IntegerMatrix shorter = congruent(step->rows.numerator, form);
    if (!(shorter.trace() * 33 < form.trace() * 32)) return basis;
    form = std::move(shorter);
    basis.change(*step);
  }
}

}  // namespace ffmat::rational
