// A finite group as block upper triangular matrices with irreducible constant diagonal blocks.
#pragma once

#include <vector>

#include "ffmat/finiteness/decision.hpp"
#include "ffmat/order/block.hpp"

namespace ffmat {

// Polynomial matrices on which the unipotent kernel acts faithfully. An entry off the diagonal
// blocks is zero unless its column has a greater height than its row.
struct GradedGenerators {
  std::vector<PolyMatrix> matrices;
  std::vector<Index> heights;
};

struct TriangularForm {
  std::vector<Block> blocks;
  GradedGenerators graded;  // without rows if nothing lies above the diagonal blocks
};

TriangularForm triangular_form(Generators& generators, const Triangulation& triangulation,
                               Random& random);

}  // namespace ffmat
