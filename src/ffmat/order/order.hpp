// The exact order of a finite group. doc/orders.rst has the methods and their proofs.
#pragma once

#include <vector>

#include "ffmat/finiteness/decision.hpp"
#include "ffmat/order/integer.hpp"

namespace ffmat {

// Always proven. kUnsupported, naming the limit, for a group that is out of reach.
Integer group_order(Generators& generators, const Triangulation& triangulation,
                    const Factorer& factorer, Random& random);

// The same for invertible matrices over a finite field.
Integer group_order(const std::vector<Matrix>& generators, const Factorer& factorer,
                    Random& random);

}  // namespace ffmat
