// Gaussian elimination over the field of fractions, on polynomial rows without content.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/ring/fraction_matrix.hpp"

namespace ffmat {

// Replaces the rows by a basis of their span in which each row has a pivot column, zero in the
// other rows. Pivots are sought among the first `searched` columns, and rows left without one come
// last. Gives the pivot column of each row that has one; low degrees are preferred to order.
std::vector<Index> eliminate(PolyMatrix& m, Index searched);

// The x with a x = b, for a with independent columns. Nothing if there is none, or if the columns
// are dependent.
std::optional<ScaledMatrix> solve(const ScaledMatrix& a, const ScaledMatrix& b);

// Nothing for a singular matrix.
std::optional<ScaledMatrix> inverse(const ScaledMatrix& m);

}  // namespace ffmat
