// Elements of the k-algebra that the generators span, as formulas.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "ffmat/field/field.hpp"

namespace ffmat {

// A k-linear combination of the identity and the generators.
struct Combination {
  Scalar identity;
  std::vector<std::pair<Index, Scalar>> generators;

  bool is_generator() const {
    return identity.is_zero() && generators.size() == 1 && generators[0].second.is_one();
  }
};

// A product of at least one combination, from left to right.
using AlgebraElement = std::vector<Combination>;

AlgebraElement word(const Field& k, const std::vector<Index>& letters);

// Each of `count` generators occurs in it, `rounds` times.
AlgebraElement shuffled_word(const Field& k, Index count, Index rounds, Random& random);

// A product of so many combinations of `count` generators, with uniform coefficients.
AlgebraElement random_product(const Field& k, Index count, Index factors, Random& random);

// In words, for narration.
std::string describe(const AlgebraElement& element);

}  // namespace ffmat
