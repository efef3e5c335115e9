// Division by a square matrix in one variable, through its inverse modulo a power of a prime. The
// cost follows the degree of the quotient. The inverse itself may have n times the matrix's degree.
#pragma once

#include <optional>

#include "ffmat/field/polynomial.hpp"
#include "ffmat/ring/fraction_matrix.hpp"

namespace ffmat {

class AdicInverse {
 public:
  // The matrix must be invertible over the field of fractions.
  explicit AdicInverse(PolyMatrix matrix);

  // The x with x * matrix = product, checked exactly. Finding its denominator takes time
  // quadratic in the degree.
  ScaledMatrix quotient(const PolyMatrix& product);

 private:
  std::optional<ScaledMatrix> attempt(const PolyMatrix& product) const;
  void double_precision();

  PolyMatrix matrix_;
  DensePoly modulus_;
  PolyMatrix inverse_;  // modulo that
};

}  // namespace ffmat
