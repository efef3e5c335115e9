// The order of a completely reducible group over a finite field. doc/orders.rst has the proofs.
#pragma once

#include <vector>

#include "ffmat/order/chain.hpp"

namespace ffmat {

// For the group that acts on all these irreducible blocks at once; there is at least one.
PresentedOrder semisimple_order(const std::vector<Block>& blocks, Units& units, Program& program,
                                Random& random);

}  // namespace ffmat
