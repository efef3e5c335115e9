#include "ffmat/finiteness/algebra_element.hpp"

#include <algorithm>

#include "ffmat/ring/poly_matrix.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {

AlgebraElement word(const Field& k, const std::vector<Index>& letters) {
  AlgebraElement element;
  for (const Index g : letters) element.push_back({k.zero(), {{g, k.one()}}});
  return element;
}

AlgebraElement shuffled_word(const Field& k, Index count, Index rounds, Random& random) {
  std::vector<Index> letters = range(count * rounds);
  for (Index& letter : letters) letter %= count;
  random.shuffle(letters);
  return word(k, letters);
}

AlgebraElement random_product(const Field& k, Index count, Index factors, Random& random) {
  AlgebraElement element;
  while (element.size() < factors) {
    Combination combination{k.random(random), {}};
    for (Index g = 0; g < count; ++g) {
      const Scalar c = k.random(random);
      if (!c.is_zero()) combination.generators.emplace_back(g, c);
    }
    if (!combination.generators.empty()) element.push_back(std::move(combination));
  }
  return element;
}

std::string describe(const AlgebraElement& element) {
  if (std::all_of(element.begin(), element.end(), [](auto& c) { return c.is_generator(); })) {
    return element.size() == 1 ? "a generator" : concat("a word of length ", element.size());
  }
  if (element.size() == 1) return "a linear combination of the generators";
  return concat("a product of ", element.size(), " linear combinations of the generators");
}

}  // namespace ffmat
