#include "ffmat/field/matrix.hpp"
#include "ffmat/field/relation.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {

Matrix companion(const DensePoly& f) {
  const Index n = f.length() - 1;
  Matrix m(f.field(), n, n);
  for (Index i = 0; i < n; ++i) {
    if (i > 0) m.set(i, i - 1, f.field().one());
    m.set(i, n - 1, -f[i]);
  }
  return m;
}

// Each unit vector spans a cyclic module modulo the earlier ones. On these quotients m acts by
// companion matrices, and their polynomials multiply.
DensePoly characteristic_polynomial(const Matrix& m) {
  ensure(m.rows() == m.cols(), "only a square matrix has a characteristic polynomial");
  const Field& field = m.field();
  const Index n = m.rows();
  DensePoly result = DensePoly::monomial(field.one(), 0);
  Span span(field);
  for (Index i = 0; span.dimension() < n; ++i) {
    result = result * first_relation(
                          span, Vector::unit(field, n, i), [&](const Vector& v) { return v * m; },
                          [](const Vector& v) { return v; });
  }
  return result;
}

}  // namespace ffmat
