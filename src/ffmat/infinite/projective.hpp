// The order of one matrix modulo scalars, where that is quickly found.
#pragma once

#include <optional>

#include "ffmat/finiteness/generators.hpp"

namespace ffmat {

// Of the first generator, which is invertible: a small order, or 0 for an infinite one. Both are
// proven. Nothing mostly means that the order is finite but not small.
std::optional<Index> quick_projective_order(Generators& generators, Random& random);

}  // namespace ffmat
