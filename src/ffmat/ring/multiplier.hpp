// Products of polynomial matrices: by transforms where entries are dense, else entry by entry.
#pragma once

#include <memory>

#include "ffmat/ring/poly_matrix.hpp"

namespace ffmat {

// A left factor that is used many times. Its transform is kept between products, as long as it
// takes at most the given number of bytes; a larger one is made anew each time, a slice at a time.
class Multiplier {
 public:
  Multiplier() = default;  // only to be assigned to
  Multiplier(PolyMatrix left, double kept_bytes);

  const PolyMatrix& matrix() const { return left_; }
  PolyMatrix operator*(const PolyMatrix& right) const;

 private:
  struct Transform;

  PolyMatrix left_;
  double kept_bytes_ = 0;
  mutable std::vector<Index> degrees_;  // of the left factor, in each variable
  mutable std::shared_ptr<Transform> kept_;
};

// The product by the definition. The transforms are tested against it.
PolyMatrix classical_product(const PolyMatrix& a, const PolyMatrix& b);

}  // namespace ffmat
