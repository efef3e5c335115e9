// The group of one matrix, through polynomials in it. The matrix is never raised to a high power.
#pragma once

#include "ffmat/field/span.hpp"
#include "ffmat/finiteness/congruence.hpp"
#include "ffmat/order/units.hpp"

namespace ffmat {

// For a single generator of finite order.
Integer cyclic_order(Generators& generators, const Triangulation& triangulation, Units& units,
                     Random& random);

// For a single generator g of finite order: a value is a polynomial in that of g, and is lifted to
// the same polynomial in g. That is right if g and its value have one minimal polynomial over k.
class CyclicLifting : public Lifting {
 public:
  // The generators must outlive it.
  CyclicLifting(Generators& generators, Point point, Random& random);

  // Then both minimal polynomials are the characteristic one.
  bool has_cyclic_vector() const { return rows_.rows() == 1 && span_.dimension() == rows_.cols(); }
  // A polynomial of degree d costs at most about 2 sqrt(d) products.
  ScaledMatrix preimage(const Matrix& value) override;

 private:
  void spin(Matrix rows);

  Generators* generators_;
  Point point_;
  Matrix value_;
  Matrix rows_;        // polynomials in the value are compared on these
  Span span_;          // of their images under its powers
  DensePoly minimal_;  // the first relation among those
  bool is_exact_ = false;
};

}  // namespace ffmat
