// Submodules of a module over a finite field. Every answer is proven; only the time is random.
#pragma once

#include <vector>

#include "ffmat/field/matrix.hpp"

namespace ffmat {

// A matrix whose rows, read as column vectors, are a basis of a simple submodule for the given
// square matrices. There is at least one matrix, of positive size.
Matrix simple_submodule(const std::vector<Matrix>& action, Random& random);

}  // namespace ffmat
