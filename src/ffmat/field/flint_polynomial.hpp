// The operations on long polynomials that FLINT does. DensePoly chooses when to call them.
#pragma once

#include <utility>

#include "ffmat/field/polynomial.hpp"

namespace ffmat::flint {

// No argument is zero.
DensePoly multiply(const DensePoly& a, const DensePoly& b);
std::pair<DensePoly, DensePoly> divide(const DensePoly& a, const DensePoly& b);
DensePoly gcd(const DensePoly& a, const DensePoly& b);
std::vector<Factor> factor(const DensePoly& f, bool linear_only);  // in any order

}  // namespace ffmat::flint
