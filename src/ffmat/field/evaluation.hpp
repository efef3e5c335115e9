// The value of a polynomial at a matrix, over a finite field or over a field of fractions.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "ffmat/field/matrix.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {

// The sum of coefficients[i] * matrices[i], for at least one matrix.
Matrix combine(const Vector& coefficients, const std::vector<Matrix>& matrices);

// f(g), where `powers` begins with 1 and g; it gains the next ones. After Paterson and Stockmeyer:
// Horner's rule in g^s, with combinations of the lower powers. Degree d takes 2 sqrt(d) products.
template <class Square>
Square evaluate_with(const DensePoly& f, std::vector<Square>& powers) {
  while (powers.size() * powers.size() <= f.length()) powers.push_back(powers[1] * powers.back());
  const Index step = powers.size() - 1;
  std::optional<Square> value;
  // The highest part may use g^s too.
  for (Index part = (std::max<Index>(f.length(), 2) - 2) / step + 1; part-- > 0;) {
    poll();
    Vector coefficients(f.field(), step + 1);
    for (Index i = 0; i < (value ? step : step + 1); ++i) coefficients.set(i, f[part * step + i]);
    const Square low = combine(coefficients, powers);
    value = value ? powers[step] * *value + low : low;
  }
  return *value;
}

}  // namespace ffmat
