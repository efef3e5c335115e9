#include "ffmat/order/order.hpp"

#include "ffmat/order/cyclic.hpp"
#include "ffmat/order/semisimple.hpp"
#include "ffmat/order/unipotent_kernel.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {

Integer group_order(Generators& generators, const Triangulation& triangulation,
                    const Factorer& factorer, Random& random) {
  const Stage stage("finding the order");
  Units units(factorer);
  if (generators.count() == 1) return cyclic_order(generators, triangulation, units, random);

  const TriangularForm form = triangular_form(generators, triangulation, random);
  const bool may_have_kernel = !form.graded.heights.empty();
  Program program(generators.count(), may_have_kernel);
  const PresentedOrder diagonal = semisimple_order(form.blocks, units, program, random);
  narrate("On its irreducible diagonal blocks the group has order ", diagonal.order.get_str(), ".");
  if (!may_have_kernel) return diagonal.order;

  const Word p = generators.ring().field().characteristic();
  const Index dimension = kernel_dimension(form.graded, program, diagonal.relators);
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
