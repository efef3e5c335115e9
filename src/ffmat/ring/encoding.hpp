// Polynomials of any ring as the coefficient arrays of a transform, and back.
#pragma once

#include <memory>
#include <vector>

#include "ffmat/field/transform.hpp"
#include "ffmat/ring/poly_matrix.hpp"

namespace ffmat {

// Bounds for the entries of a matrix.
struct Degrees {
  Degrees() = default;
  explicit Degrees(const PolyMatrix& m);
  Degrees operator+(const Degrees& other) const;  // bounds for a product
  Degrees joined(const Degrees& other) const;     // bounds for both
  Degrees rounded_up() const;  // larger bounds, if the same transform has room for them
  // About the fewest values that determine such an entry.
  double transform_length() const;

  std::vector<Index> each;  // in each variable
  Index total = 0;
};

// By Kronecker's substitution, or on a Grid where that is much shorter.
class Encoding {
 public:
  // For products within these bounds, each coefficient a sum of at most `terms` products.
  Encoding(const Ring& ring, const Degrees& degrees, Index terms, bool may_have_tail = true);

  // Whether a product of factors within these bounds is right as soon as it is within them too,
  // through cancellation modulo p. A plan without a tail works modulo x^length - 1, which allows
  // that.
  static bool allows_cancellation(const Ring& ring, const Degrees& degrees);

  // False if the field or the degrees are too large; nothing else may be called then.
  bool exists() const { return plan_ != nullptr; }
  const TransformPlan& plan() const { return *plan_; }
  // The length that products within these bounds take; 0 if they do not fit.
  Index length_for(const Degrees& degrees) const;
  Vector encode(const Poly& f) const;  // not for zero
  Poly decode(Vector coefficients) const;

 private:
  const Ring* ring_;
  std::shared_ptr<const TransformPlan> plan_;
  std::vector<Index> strides_;
};

}  // namespace ffmat
