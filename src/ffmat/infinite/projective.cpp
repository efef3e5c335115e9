// If a power of a matrix is scalar, its eigenvalues are one number times constants. So the
// coefficients c_i of its characteristic polynomial have constant ratios c_i^j / c_j^i.
#include "ffmat/infinite/projective.hpp"

#include "ffmat/finiteness/site.hpp"
#include "ffmat/order/integer.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

constexpr Index kLargestForMinors = 5;
constexpr Index kLargestOrder = 32;
constexpr double kPointBits = 10;

template <class M>
bool is_scalar(const M& m) {
  for (Index i = 0; i < m.rows(); ++i) {
    for (Index j = 0; j < m.rows(); ++j) {
      if (i == j ? m(i, i) != m(0, 0) : !m(i, j).is_zero()) return false;
    }
  }
  return true;
}

// The test of c_2 / c_1^2, by degrees alone. In a small matrix it costs less than any point.
bool has_unequal_degrees(const PolyMatrix& m) {
  Poly trace;
  Poly minors;
  for (Index i = 0; i < m.rows(); ++i) {
    minors = minors + trace * m(i, i);
    for (Index j = 0; j < i; ++j) minors = minors - m(i, j) * m(j, i);
    trace = trace + m(i, i);
  }
  return !trace.is_zero() && !minors.is_zero() && minors.degree() != 2 * trace.degree();
}

bool have_different_ratios(const Matrix& first, const Matrix& second) {
  const DensePoly a = characteristic_polynomial(first);
  const DensePoly b = characteristic_polynomial(second);
  const Index n = first.rows();
  for (Index i = 1; i < n; ++i) {
    if (a[n - i].pow(n) * b[0].pow(i) != b[n - i].pow(n) * a[0].pow(i)) return true;
  }
  return false;
}

}  // namespace

std::optional<Index> quick_projective_order(Generators& generators, Random& random) {
  const PolyMatrix g = generators.read_whole(0).scaled().numerator();
  if (is_scalar(g)) return 1;
  if (g.rows() <= kLargestForMinors && has_unequal_degrees(g)) return 0;
  const Matrix value = g(random_point(g.ring(), kPointBits, random));
  if (have_different_ratios(value, g(random_point(g.ring(), kPointBits, random)))) return 0;
  // No smaller power is scalar, as its value is not.
  Matrix power = value;
  for (Index order = 1; order <= kLargestOrder; ++order, power = power * value) {
    poll();
    if (!is_scalar(power)) continue;
    if (is_scalar(positive_power(g, order))) return order;
    break;
  }
  return std::nullopt;
}

}  // namespace ffmat
