// Sorting the factors of a polynomial by their degrees, which is all that many callers need.
#include "ffmat/field/frobenius.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

// t^q modulo f, for the field's size q.
DensePoly frobenius_image(const DensePoly& f) {
  const Field& k = f.field();
  DensePoly result = DensePoly::monomial(k.one(), 1) % f;
  for (Index i = 0; i < k.degree(); ++i) {
    const DensePoly base = result;
    for (int bit = 63 - __builtin_clzll(k.characteristic()); bit-- > 0;) {
      result = result * result % f;
      if ((k.characteristic() >> bit & 1U) != 0) result = result * base % f;
    }
  }
  return result;
}

}  // namespace

Matrix frobenius_matrix(const DensePoly& image, const DensePoly& f) {
  std::vector<Vector> rows;
  DensePoly power = DensePoly::monomial(f.field().one(), 0);
  for (; rows.size() + 1 < f.length(); power = power * image % f) {
    poll();
    rows.push_back(power.coefficients());
  }
  return Matrix::from_rows(f.field(), rows.size(), rows);
}

// The factors of degree i that are left are those that divide t^(q^i) - t.
std::vector<EqualDegree> distinct_degrees(const DensePoly& f, Index most) {
  const DensePoly t = DensePoly::monomial(f.field().one(), 1);
  std::vector<EqualDegree> result;
  DensePoly rest = f.monic();
  DensePoly power;
  Matrix frobenius;
  for (Index degree = 1; rest.length() > 1 && result.size() < most; ++degree) {
    poll();
    const Index before = rest.length() - 1;
    if (before < 2 * degree) {
      result.push_back({before, rest, before});
      break;
    }
    if (degree == 1) {
      power = frobenius_image(f);
    } else {
      if (degree == 2) frobenius = frobenius_matrix(power, f);
      Vector row = power.coefficients();
      row.resize(frobenius.rows());
      power = DensePoly(row * frobenius);
    }
    const DensePoly distinct = gcd(power - t, rest);
    for (DensePoly common = distinct; common.length() > 1; common = gcd(common, rest)) {
      rest = rest / common;
    }
    if (distinct.length() > 1) result.push_back({degree, distinct, before + 1 - rest.length()});
  }
  return result;
}

Factor smallest_factor(const DensePoly& f) {
  const EqualDegree first = distinct_degrees(f, 1).front();
  const bool is_alone = first.distinct.length() == first.degree + 1;
  Factor result{is_alone ? first.distinct : factor(first.distinct).front().irreducible, 0};
  for (DensePoly rest = f; (rest % result.irreducible).is_zero(); ++result.multiplicity) {
    rest = rest / result.irreducible;
  }
  return result;
}

}  // namespace ffmat
