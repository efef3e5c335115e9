#include "ffmat/order/tree/powers.hpp"

namespace ffmat::tree {

Integer cyclotomic(Index n, const Integer& q) {
  Integer value = power(q, n) - 1;
  for (Index divisor = 1; divisor < n; ++divisor) {
    if (n % divisor == 0) value /= cyclotomic(divisor, q);
  }
  return value;
}

Powers::Powers(const Matrix& g)
    : characteristic_(characteristic_polynomial(g)),
      degrees_(distinct_degrees(characteristic_)),
      first_{g} {
  const Integer q = size_of(g.field());
  for (const EqualDegree& part : degrees_)
    semisimple_ = lcm(semisimple_, power(q, part.degree) - 1);
  Integer unipotent = 1;
  while (unipotent <= repeats()) unipotent *= g.field().characteristic();
  exponent_ = semisimple_ * unipotent;
}

Index Powers::repeats() const {
  Index count = 0;
  for (const EqualDegree& part : degrees_) count += part.total + 1 - part.distinct.length();
  return count;
}

// The remainder is a polynomial in g^s, whose coefficients are combinations of the first s powers.
Matrix Powers::operator()(const Integer& exponent) {
  const Field& k = characteristic_.field();
  const DensePoly f = positive_power(
      DensePoly::monomial(k.one(), 1), exponent,
      [&](const DensePoly& a, const DensePoly& b) { return a * b % characteristic_; });
  while (first_.size() * first_.size() < f.length()) first_.push_back(first_.back() * first_[0]);
  const Index s = first_.size();
  const Matrix one = identity_like(first_[0]);
  Matrix result(k, one.rows(), one.rows());
  for (Index piece = (f.length() + s - 1) / s; piece-- > 0;) {
    poll();
    result = result * first_.back();
    for (Index i = 0; i < s; ++i)
      result.add_multiple(f[piece * s + i], i == 0 ? one : first_[i - 1]);
  }
  return result;
}

}  // namespace ffmat::tree
