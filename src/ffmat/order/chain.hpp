// A stabiliser chain, by the deterministic method of Schreier and Sims: every Schreier generator is
// sifted, so the order is proven, and what sifts to the identity is a presentation.
//
// The base is the coordinate lines of the blocks. What fixes them all is diagonal, and is counted
// without orbits, so the size of the field costs nothing where the group has many scalars.
#pragma once

#include <vector>

#include "ffmat/order/block.hpp"
#include "ffmat/order/program.hpp"
#include "ffmat/order/units.hpp"

namespace ffmat {

struct PresentedOrder {
  Integer order;
  std::vector<Label> relators;  // empty unless the program records
};

// For the group that acts on all the blocks at once; there is at least one.
// kUnsupported past the limits on the length of an orbit and on memory.
PresentedOrder order_by_chain(const std::vector<Block>& blocks, Units& units, Program& program,
                              Random& random);

}  // namespace ffmat
