// Points at which no generator has a pole, with the values there.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/finiteness/algebra_element.hpp"
#include "ffmat/ring/extension.hpp"

namespace ffmat {

struct Site {
  Point point;
  std::vector<Matrix> values;

  // Nothing at a pole. Generators that come from an extension are given by essential columns.
  static std::optional<Site> at(Point point, const std::vector<FractionMatrix>& generators,
                                const Extension& extension = {});
  // In the smallest extension with 2^bits elements, or a larger one if poles are met there.
  static Site random(const std::vector<FractionMatrix>& generators, double bits, Random& random,
                     const Extension& extension = {});
  // The same, in the field of the given site and at another point if there is one to be found.
  std::optional<Site> neighbour(const std::vector<FractionMatrix>& generators, Random& random,
                                const Extension& extension = {}) const;

  Matrix value(const Combination& combination) const;
  Matrix value(const AlgebraElement& element) const;
};

// A point in the smallest extension of the constants with 2^bits elements.
Point random_point(const Ring& ring, double bits, Random& random);

}  // namespace ffmat
