// The characteristic polynomial of a matrix of polynomials.
#pragma once

#include <vector>

#include "ffmat/ring/poly_matrix.hpp"

namespace ffmat {

// The coefficients of det(t - m), highest first. Costs n^4 / 4 products of entries, and no
// division.
std::vector<Poly> characteristic_coefficients(const PolyMatrix& m);

}  // namespace ffmat
