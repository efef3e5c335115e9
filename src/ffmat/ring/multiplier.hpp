// Products of polynomial matrices: by transforms where entries are dense, else entry by entry.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ffmat/ring/encoding.hpp"

namespace ffmat {

class TransformedMatrix;

// A left factor that is used many times. Its transform is kept between products, as long as it
// takes at most the given number of bytes; a larger one is made anew each time, a slice at a time.
class Multiplier {
 public:
  Multiplier() = default;  // only to be assigned to
  Multiplier(PolyMatrix left, double kept_bytes);

  const PolyMatrix& matrix() const { return left_; }
  PolyMatrix operator*(const PolyMatrix& right) const;
  // Most likely the product if its degrees are no higher than those of the factors, and otherwise
  // any matrix of its shape. Takes at most half the time and memory.
  PolyMatrix guess_product(const PolyMatrix& right) const;
  // For l matrices of size l: the product with the matrix whose column c l + a is column c of
  // `right`, with each l entries multiplied by mixers[a]. That matrix is formed pointwise, which
  // saves all but one in l of its transforms. Nothing where that would not pay.
  std::optional<PolyMatrix> mixed_product(const std::vector<PolyMatrix>& mixers,
                                          const PolyMatrix& right) const;
  // Keeps a transform of up to so many bytes from now on, if that is more than before.
  void allow(double kept_bytes) const;

 private:
  PolyMatrix multiply(const PolyMatrix& right, bool is_guess) const;
  std::optional<PolyMatrix> product_in_parts(const PolyMatrix& right,
                                             const std::vector<long>& degrees) const;

  PolyMatrix left_;
  mutable double kept_bytes_ = 0;
  mutable Degrees degrees_;  // of the left factor, once they are needed
  mutable std::shared_ptr<TransformedMatrix> kept_;
  // Each has enough primes for the earlier uses too.
  enum class Use { kGuesses, kProducts, kMixedProducts };
  mutable Use kept_for_ = Use::kGuesses;
};

// The product by the definition. The transforms are tested against it.
PolyMatrix classical_product(const PolyMatrix& a, const PolyMatrix& b);

}  // namespace ffmat
