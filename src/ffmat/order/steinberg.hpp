// Relators for a block that contains SL(d, q), from Steinberg's presentation on elementary
// matrices.
#pragma once

#include <vector>

#include "ffmat/order/block.hpp"
#include "ffmat/order/program.hpp"
#include "ffmat/order/units.hpp"

namespace ffmat {

enum class Relators { kSome, kAll };

// The given words generate a normal subgroup N, whose image on the block is SL(d, q). Gives words
// that generate, as a normal subgroup, the kernel of N on the block; or some words of that kernel,
// which are far fewer.
std::vector<Label> special_linear_relators(const Block& block, const std::vector<Label>& words,
                                           Relators wanted, Units& units, Program& program,
                                           Random& random);

}  // namespace ffmat
