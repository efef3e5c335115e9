// ModuleViaNullspace. A subspace is kept both as columns that span it and as rows that cut it out.

#include "ffmat/finiteness/dfo/procedures.hpp"
#include "ffmat/ring/multiplier.hpp"
#include "ffmat/support/error.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat::dfo {
namespace {

PolyMatrix nullspace(const PolyMatrix& m) {
  return m.ring().left_kernel(m.transpose()).transpose();
}

}  // namespace

PolyMatrix module_via_nullspace(const std::vector<ScaledMatrix>& generators,
                                const PolyMatrix& matrix) {
  const Ring& ring = matrix.ring();
  const Index n = generators.at(0).rows();
  require(matrix.rows() == n && matrix.cols() == n, "the matrix must have the generators' size");
  if (matrix.is_zero()) return PolyMatrix::identity(ring, n);
  const Stage stage("finding the largest submodule in a nullspace");
  const auto kept_bytes = static_cast<double>(settings().memory) / 16;
  PolyMatrix basis = nullspace(matrix);
  narrate("The nullspace of E has dimension ", basis.cols(), ".");
  if (basis.cols() == 0) return basis;
  Multiplier equations(ring.left_kernel(basis), kept_bytes);
  // Denominators do not matter to a subspace.
  for (Index g = 0, fixing = 0; fixing < generators.size(); g = (g + 1) % generators.size()) {
    poll();
    const PolyMatrix image = generators[g].numerator() * basis;
    const PolyMatrix outside = equations * image;
    if (outside.is_zero()) {
      ++fixing;
      continue;
    }
    const PolyMatrix inside = nullspace(outside);
    narrate("Intersecting with its image under S", g, " leaves dimension ", inside.cols(), ".");
    if (inside.cols() == 0) return {ring, n, 0};
    // The way through the equations gives a basis of low degree again.
    equations = Multiplier(ring.left_kernel(image * inside), kept_bytes);
    basis = nullspace(equations.matrix());
    fixing = 0;
  }
  return basis;
}

}  // namespace ffmat::dfo
