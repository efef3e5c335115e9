// One table of fields drives the same tests over every representation.
#pragma once

#include <vector>

#include "ffmat/ring/poly_matrix.hpp"

namespace ffmat::testing {

constexpr Word kMersenne61 = (Word{1} << 61U) - 1;
constexpr Word kLargestPrime = (Word{1} << 63U) - 25;

inline std::vector<const Field*> all_fields() {
  const std::vector<std::pair<Word, Index>> table{{2, 1},
                                                  {3, 1},
                                                  {17, 1},
                                                  {1000003, 1},
                                                  {33554467, 1},
                                                  {kMersenne61, 1},
                                                  {kLargestPrime, 1},
                                                  {2, 2},
                                                  {2, 16},
                                                  {2, 21},
                                                  {2, 64},
                                                  {2, 70},
                                                  {2, 128},
                                                  {2, 131},
                                                  {3, 22},
                                                  {3, 42},
                                                  {5, 32},
                                                  {31, 21},
                                                  {3, 5},
                                                  {3, 12},
                                                  {3, 21},
                                                  {5, 7},
                                                  {5, 16},
                                                  {7, 2},
                                                  {7, 8},
                                                  {29, 4},
                                                  {127, 8},
                                                  {131, 2},
                                                  {1000003, 3},
                                                  {kLargestPrime, 2}};
  std::vector<const Field*> fields;
  fields.reserve(table.size());
  for (const auto& [p, degree] : table) fields.push_back(&Field::of_degree(p, degree));
  return fields;
}

// About `terms` terms, of degree at most `degree` in each variable.
inline Poly random_poly(const Ring& ring, Index degree, Index terms, Random& random) {
  if (ring.variables() == 1 && terms > degree) {
    return ring.from_dense(Vector::random(ring.field(), degree + 1, random));
  }
  Poly sum;
  for (Index t = 0; t < terms; ++t) {
    Terms term{{}, Vector::random(ring.field(), 1, random)};
    for (Index v = 0; v < ring.variables(); ++v) term.exponents.push_back(random.below(degree + 1));
    sum = sum + ring.from_terms(term);
  }
  return sum;
}

inline PolyMatrix random_poly_matrix(const Ring& ring, Index rows, Index cols, Index degree,
                                     Index terms, Random& random) {
  return PolyMatrix::generate(ring, rows, cols, 0, [&](Index /*i*/, Index /*j*/) {
    return random.below(8) == 0 ? Poly() : random_poly(ring, degree, terms, random);
  });
}

}  // namespace ffmat::testing
