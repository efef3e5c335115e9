// The kernel of a triangular group on its diagonal blocks, by linear algebra over GF(p).
#pragma once

#include <vector>

#include "ffmat/order/graded_matrix.hpp"
#include "ffmat/order/program.hpp"

namespace ffmat {

// The d for which the normal closure of the relators has order p^d. They must be trivial on the
// diagonal blocks. kUnsupported past the limits on the dimension and on memory.
Index kernel_dimension(const GradedGenerators& generators, const Program& program,
                       const std::vector<Label>& relators);

// True proves that the kernel has order at most p^dimension. Costs a basis of the group's algebra.
bool is_kernel_at_most(const GradedGenerators& generators, Index dimension);

}  // namespace ffmat
