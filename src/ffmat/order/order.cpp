#include "ffmat/order/order.hpp"

#include <algorithm>

#include "ffmat/order/cyclic.hpp"
#include "ffmat/order/semisimple.hpp"
#include "ffmat/order/triangular_form.hpp"
#include "ffmat/order/unipotent_kernel.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

// SL(d, q) has about d^4 relators. A few mostly give the whole kernel, and then its bound shows it.
Index count_kernel(const GradedGenerators& graded, const SemisimpleGroup& diagonal, Units& units,
                   Program& program, Random& random) {
  const auto closure_of = [&](Relators wanted) {
    return kernel_dimension(graded, program, diagonal.relators(wanted, units, program, random));
  };
  if (std::any_of(diagonal.special.begin(), diagonal.special.end(),
                  [](const Block& block) { return block[0].rows() > 3; })) {
    const Index least = closure_of(Relators::kSome);
    if (is_kernel_at_most(graded, least)) return least;
  }
  return closure_of(Relators::kAll);
}

}  // namespace

Integer group_order(Generators& generators, const Triangulation& triangulation,
                    const Factorer& factorer, Random& random) {
  const Stage stage("finding the order");
  Units units(factorer);
  if (generators.count() == 1) return cyclic_order(generators, triangulation, units, random);

  const TriangularForm form = triangular_form(generators, triangulation, random);
  const bool may_have_kernel = !form.graded.heights.empty();
  Program program(generators.count(), may_have_kernel);
  const SemisimpleGroup diagonal = semisimple_group(form.blocks, units, program, random);
  narrate("On its irreducible diagonal blocks the group has order ", diagonal.order.get_str(), ".");
  if (!may_have_kernel) return diagonal.order;

  const Word p = generators.ring().field().characteristic();
  const Index dimension = count_kernel(form.graded, diagonal, units, program, random);
  narrate("The unipotent kernel has order ", p, "^", dimension, ".");
  return diagonal.order * power(p, dimension);
}

Integer group_order(const std::vector<Matrix>& generators, const Factorer& factorer,
                    Random& random) {
  std::vector<FractionMatrix> constant;
  constant.reserve(generators.size());
  for (const Matrix& m : generators) constant.emplace_back(PolyMatrix(Ring::get(m.field(), 1), m));
  StoredGenerators stored(std::move(constant));
  require(!first_singular(stored, random), "each generator must be invertible");
  Triangulation whole{
      PolyMatrix::identity(stored.ring(), stored.degree()), {stored.degree()}, {}, true};
  for (const Matrix& m : generators) whole.blocks.push_back({m});
  return group_order(stored, whole, factorer, random);
}

}  // namespace ffmat
