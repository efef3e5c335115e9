// The default test: spinning vectors, with the witness search between the rounds.
#pragma once

#include <vector>

#include "ffmat/finiteness/decision.hpp"
#include "ffmat/finiteness/witness.hpp"

namespace ffmat {

// Spinning ends if the group is finite, and the search if it is not; so this always ends. The
// generators are those of the search.
Decision decide_by_spinning(const std::vector<FractionMatrix>& generators, WitnessSearch& search,
                            Random& random);

}  // namespace ffmat
