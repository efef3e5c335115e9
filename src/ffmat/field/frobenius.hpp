// Powers of the characteristic act on polynomials by a matrix.
#pragma once

#include "ffmat/field/matrix.hpp"

namespace ffmat {

// Row i is image^i modulo f. If the image is t^q, the coefficients of g^q modulo f are the q-th
// powers of those of g, times this matrix.
Matrix frobenius_matrix(const DensePoly& image, const DensePoly& f);

}  // namespace ffmat
