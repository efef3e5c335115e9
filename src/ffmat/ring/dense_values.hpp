// The values of many polynomials in one variable at one point.
#pragma once

#include <vector>

#include "ffmat/field/polynomial.hpp"
#include "ffmat/ring/ring.hpp"

namespace ffmat {

// Over a prime field a value is a sum of products with tabled powers, which unlike the steps of
// Horner's rule do not wait for each other.
class DenseEvaluator {
 public:
  // For polynomials of at most this length, with `total` coefficients in all.
  DenseEvaluator(const Point& point, Index length, Index total);
  Scalar operator()(const DensePoly& f) const;  // f is not zero; thread safe

 private:
  const Point* point_;
  Index digit_bits_ = 0;  // room for a sum of products of digits; 0 if a word has none
  // Each holds a few digits of all powers, digit_bits_ apart.
  std::vector<std::vector<Word>> powers_;
};

}  // namespace ffmat
