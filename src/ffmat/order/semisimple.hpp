// The order of a completely reducible group over a finite field. doc/orders.rst has the proofs.
#pragma once

#include <vector>

#include "ffmat/order/steinberg.hpp"

namespace ffmat {

struct SemisimpleGroup {
  Integer order;
  // Blocks on which the group holds SL(d, q), and words whose normal closure is the product of
  // those.
  std::vector<Block> special;
  std::vector<Label> words;

  std::vector<Label> relators(Relators wanted, Units& units, Program& program,
                              Random& random) const;
};

// For the group that acts on all these irreducible blocks at once; there is at least one.
SemisimpleGroup semisimple_group(const std::vector<Block>& blocks, Units& units, Program& program,
                                 Random& random);

}  // namespace ffmat
