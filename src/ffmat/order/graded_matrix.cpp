#include "ffmat/order/graded_matrix.hpp"

#include <algorithm>

namespace ffmat {
namespace {

// a.diagonal * b.upper + a.upper * b.diagonal: one linear combination for each entry.
PolyMatrix mixed_products(const GradedMatrix& a, const GradedMatrix& b) {
  const Ring& ring = a.upper.ring();
  const Field& k = ring.field();
  const Index n = a.upper.rows();
  std::vector<std::vector<Index>> in_row(n);
  std::vector<std::vector<Index>> in_column(n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j) {
      if (!a.upper(i, j).is_zero()) in_row[i].push_back(j);
      if (!b.upper(i, j).is_zero()) in_column[j].push_back(i);
    }
  }
  PolyMatrix result(ring, n, n);
  Vector coefficients(k, 0);
  std::vector<Poly> terms;
  const auto add_term = [&](const Word* c, const Poly& f) {
    if (k.is_zero(c)) return;
    coefficients.push_back({k, c});
    terms.push_back(f);
  };
  for (Index i = 0; i < n; ++i) {
    poll();
    for (Index j = 0; j < n; ++j) {
      for (const Index l : in_column[j]) add_term(a.diagonal.data(i, l), b.upper(l, j));
      for (const Index l : in_row[i]) add_term(b.diagonal.data(l, j), a.upper(i, l));
      if (terms.empty()) continue;
      result(i, j) =
          terms.size() == 1 ? terms[0] * coefficients[0] : ring.combine(coefficients, terms);
      coefficients.resize(0);
      terms.clear();
    }
  }
  return result;
}

// Whether some column of a and the same row of b are both not zero.
bool can_meet(const PolyMatrix& a, const PolyMatrix& b) {
  for (Index l = 0; l < a.cols(); ++l) {
    bool in_a = false;
    bool in_b = false;
    for (Index i = 0; i < a.rows(); ++i) {
      in_a = in_a || !a(i, l).is_zero();
      in_b = in_b || !b(l, i).is_zero();
    }
    if (in_a && in_b) return true;
  }
  return false;
}

}  // namespace

GradedMatrix GradedMatrix::operator*(const GradedMatrix& other) const {
  GradedMatrix result{diagonal * other.diagonal, mixed_products(*this, other)};
  if (can_meet(upper, other.upper)) result.upper = result.upper + upper * other.upper;
  return result;
}

GradedMatrix GradedMatrix::inverse() const {
  const GradedMatrix back{diagonal.inverse().value(),
                          PolyMatrix(upper.ring(), upper.rows(), upper.cols())};
  const GradedMatrix unipotent = back * *this;
  return GradedMatrix{unipotent.diagonal, unipotent_power(unipotent.upper, -1)} * back;
}

PolyMatrix unipotent_power(const PolyMatrix& n, const Integer& exponent) {
  if (exponent == 1) return n;
  const Field& k = n.ring().field();
  Vector coefficients(k, 0);
  std::vector<PolyMatrix> powers{n};
  for (Integer binomial = exponent;;) {
    coefficients.push_back(k.integer(mpz_fdiv_ui(binomial.get_mpz_t(), k.characteristic())));
    binomial = binomial * (exponent - powers.size()) / (powers.size() + 1);
    if (binomial == 0 || powers.back().is_zero()) return combine(coefficients, powers);
    powers.push_back(powers.back() * n);
  }
}

Vector CoefficientIndex::operator()(const PolyMatrix& m) {
  const Ring& ring = m.ring();
  Vector result(ring.field(), size());
  std::vector<Exponent> key(ring.variables() + 1);
  for (const auto& [i, j] : positions_) {
    ++key.back();
    if (m(i, j).is_zero()) continue;
    const Terms terms = ring.terms(m(i, j));
    for (Index t = 0; t < terms.coefficients.size(); ++t) {
      std::copy_n(&terms.exponents[t * ring.variables()], ring.variables(), key.begin());
      const auto [index, is_new] = indices_.try_emplace(key, size());
      if (is_new) result.resize(size());
      result.set(index->second, terms.coefficients[t]);
    }
  }
  return result;
}

}  // namespace ffmat
