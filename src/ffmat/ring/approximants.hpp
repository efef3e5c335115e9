// Kernels in one variable, of the least possible degree, by approximant bases (Beckermann and
// Labahn; Giorgi, Jeannerod and Villard). Elimination would multiply the degrees by the rank.
#pragma once

#include "ffmat/ring/poly_matrix.hpp"

namespace ffmat {

// A basis of the polynomial rows v with v m = 0. It has full rank at every point.
// Costs a few matrix products for each doubling of the degree.
PolyMatrix minimal_left_kernel(const PolyMatrix& m);

}  // namespace ffmat
