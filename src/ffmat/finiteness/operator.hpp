// A matrix over the field of fractions that is applied to many vectors.
#pragma once

#include "ffmat/ring/extension.hpp"
#include "ffmat/ring/multiplier.hpp"

namespace ffmat {

// A multiplier that keeps its transform if that is small, in a share of the room for such ones.
Multiplier kept_multiplier(const PolyMatrix& m, double share);

class Operator {
 public:
  // Up to `share` of the memory for transforms is its own. A matrix that comes from an extension
  // is given by its essential columns.
  Operator(ScaledMatrix matrix, double share, Extension extension = {});

  const ScaledMatrix& matrix() const { return matrix_; }  // as it was given
  PolyMatrix numerator_times(const PolyMatrix& columns) const;
  PolyMatrix guess_numerator_times(const PolyMatrix& columns) const;  // see Multiplier
  ScaledMatrix operator*(const ScaledMatrix& columns) const;
  // Announces so many products. For more than a few, even a large transform is worth keeping.
  void expect_products(Index count) const;

 private:
  ScaledMatrix matrix_;
  double share_;
  Extension extension_;
  Multiplier multiplier_;
};

}  // namespace ffmat
