// Conjugation by a diagonal matrix, to take out denominators that belong to one row or column.
// Exact arithmetic is over a common denominator, which those would make n times as large.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/ring/extension.hpp"

namespace ffmat {

struct Balanced {
  std::vector<FractionMatrix> generators;  // D^-1 S D for each generator S
  std::vector<Poly> above;                 // entry i of D is above[i] / below[i]
  std::vector<Poly> below;

  // A basis for the generators that were given, from one for these: a multiple of D * basis.
  PolyMatrix restore(PolyMatrix basis) const;
};

// Nothing unless the degree of the common denominator falls to less than half. Generators that come
// from an extension are given by their essential columns; the result has whole ones.
std::optional<Balanced> balance(std::vector<FractionMatrix> generators, const Extension& extension,
                                Random& random);

}  // namespace ffmat
