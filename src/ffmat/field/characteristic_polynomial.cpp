#include "ffmat/field/matrix.hpp"
#include "ffmat/field/span.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {

// Each unit vector spans a cyclic module modulo the earlier ones. On these quotients m acts by
// companion matrices, and their polynomials multiply.
DensePoly characteristic_polynomial(const Matrix& m) {
  ensure(m.rows() == m.cols(), "only a square matrix has a characteristic polynomial");
  const Field& field = m.field();
  const Index n = m.rows();
  DensePoly result = DensePoly::monomial(field.one(), 0);
  Span span(field);
  for (Index i = 0; span.dimension() < n; ++i) {
    const Index start = span.dimension();
    Vector v = Vector::unit(field, n, i);
    std::optional<Vector> relation = span.coordinates_or_add(v);
    while (!relation) {
      v = v * m;
      relation = span.coordinates_or_add(v);
    }
    const Index length = span.dimension() - start;
    result = result * (DensePoly::monomial(field.one(), length) -
                       DensePoly(Vector(field, relation->data(start), length)));
  }
  return result;
}

}  // namespace ffmat
