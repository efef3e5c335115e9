// A finite group as block upper triangular matrices with irreducible constant diagonal blocks.
#pragma once

#include <vector>

#include "ffmat/finiteness/decision.hpp"
#include "ffmat/order/block.hpp"
#include "ffmat/order/graded_matrix.hpp"

namespace ffmat {

struct TriangularForm {
  std::vector<Block> blocks;
  GradedGenerators graded;  // without rows if nothing lies above the diagonal blocks
};

TriangularForm triangular_form(Generators& generators, const Triangulation& triangulation,
                               Random& random);

}  // namespace ffmat
