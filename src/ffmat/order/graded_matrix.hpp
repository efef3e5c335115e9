// Elements of a triangular group, with the constant diagonal kept apart from the polynomials above.
#pragma once

#include <map>
#include <vector>

#include "ffmat/order/integer.hpp"
#include "ffmat/ring/poly_matrix.hpp"

namespace ffmat {

struct GradedMatrix {
  Matrix diagonal;
  PolyMatrix upper;

  GradedMatrix operator*(const GradedMatrix& other) const;
  GradedMatrix inverse() const;
};

// The generators, on a space where the unipotent kernel acts faithfully. An entry of the upper part
// is zero unless its column has a greater height than its row.
struct GradedGenerators {
  std::vector<GradedMatrix> matrices;
  std::vector<Index> heights;
};

// (1 + n)^exponent - 1 for a nilpotent n, by the binomial series. The exponent may be negative.
PolyMatrix unipotent_power(const PolyMatrix& n, const Integer& exponent);

// Writes the entries at some positions as vectors of coefficients. A new pair of a position and a
// monomial gets the next index, so that vectors grow longer.
class CoefficientIndex {
 public:
  void add_position(Index i, Index j) { positions_.emplace_back(i, j); }
  Index size() const { return indices_.size(); }
  Vector operator()(const PolyMatrix& m);

 private:
  std::vector<std::pair<Index, Index>> positions_;
  std::map<std::vector<Exponent>, Index> indices_;
};

}  // namespace ffmat
