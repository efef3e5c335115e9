// Homomorphisms from a simple module, by spinning one vector beside all its possible images.
#include "ffmat/field/meataxe.hpp"
#include "ffmat/field/span.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

// A row of the simple module, and the rows of the other that the same element of the algebra kills.
std::pair<Vector, Matrix> small_kernels(const std::vector<Matrix>& simple,
                                        const std::vector<Matrix>& module, Random& random) {
  AlgebraSampler first(simple);
  AlgebraSampler second(module);
  for (Index attempt = 0;; ++attempt) {
    Random same = random;
    const Matrix s = first.next(random);
    const Matrix t = second.next(same);
    const DensePoly f = smallest_factor(characteristic_polynomial(s)).irreducible;
    const Index acceptable = Index{1} << attempt / 2;
    if (f.length() > acceptable + 1) continue;
    const Matrix kernel = evaluate(f, s).left_kernel();
    if (kernel.rows() <= acceptable) return {kernel.row(0), evaluate(f, t).left_kernel()};
  }
}

}  // namespace

std::vector<Matrix> homomorphisms(const std::vector<Matrix>& simple,
                                  const std::vector<Matrix>& module, Random& random) {
  const Field& k = simple[0].field();
  const auto [start, candidates] = small_kernels(simple, module, random);
  // Row r of images[i] is the image of basis[i] under the r-th map that is still possible.
  std::vector<Vector> basis{start};
  std::vector<Matrix> images{candidates};
  Span span(k);
  span.add(start);
  for (Index i = 0; i < basis.size(); ++i) {
    for (Index g = 0; g < simple.size(); ++g) {
      if (images[0].rows() == 0) return {};
      Vector moved = basis[i] * simple[g];
      Matrix image = images[i] * module[g];
      const std::optional<Vector> relation = span.coordinates_or_add(moved);
      if (!relation) {
        basis.push_back(std::move(moved));
        images.push_back(std::move(image));
        continue;
      }
      for (Index j = 0; j < relation->size(); ++j) image.add_multiple(-(*relation)[j], images[j]);
      if (image.is_zero()) continue;
      const Matrix surviving = image.left_kernel();
      for (Matrix& m : images) m = surviving * m;
    }
  }
  ensure(basis.size() == start.size(), "a reducible module was taken for a simple one");
  const Matrix to_spun = Matrix::from_rows(k, basis.size(), basis).inverse().value();
  std::vector<Matrix> result;
  for (Index r = 0; r < images[0].rows(); ++r) {
    std::vector<Vector> rows;
    for (const Matrix& m : images) rows.push_back(m.row(r));
    result.push_back(to_spun * Matrix::from_rows(k, module[0].rows(), rows));
  }
  return result;
}

}  // namespace ffmat
