// Parker's MeatAxe, in the form of Holt and Rees, with the extra step of Ivanyos and Lux.
#include "ffmat/field/meataxe.hpp"

#include "ffmat/field/span.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

// A basis of the smallest subspace that holds the row and is closed under the matrices.
Matrix spin_row(const Vector& row, const std::vector<Matrix>& action) {
  Span span(row.field());
  std::vector<Vector> basis;
  if (span.add(row)) basis.push_back(row);
  for (Index i = 0; i < basis.size() && basis.size() < row.size(); ++i) {
    for (const Matrix& m : action) {
      Vector image = basis[i] * m;
      if (span.add(image)) basis.push_back(std::move(image));
    }
  }
  return Matrix::from_rows(row.field(), row.size(), basis);
}

std::vector<Matrix> transposes(const std::vector<Matrix>& action) {
  std::vector<Matrix> result;
  result.reserve(action.size());
  for (const Matrix& m : action) result.push_back(m.transpose());
  return result;
}

// Random combinations of a growing list of products.
class AlgebraSampler {
 public:
  explicit AlgebraSampler(std::vector<Matrix> action) : pool_(std::move(action)) {}

  Matrix next(Random& random) {
    const Field& k = pool_[0].field();
    Matrix sum = Matrix::identity(k, pool_[0].rows()) * k.random(random);
    for (const Matrix& m : pool_) sum.add_multiple(k.random(random), m);
    pool_.push_back(sum * pool_[random.below(pool_.size())]);
    return sum + pool_.back();
  }

 private:
  std::vector<Matrix> pool_;
};

// For matrices that act on rows: a proper submodule, or nothing if the module is simple.
std::optional<Matrix> proper_submodule(const std::vector<Matrix>& action, Random& random) {
  const Field& k = action[0].field();
  const Index n = action[0].rows();
  const auto is_proper = [n](const Matrix& basis) { return basis.rows() > 0 && basis.rows() < n; };
  AlgebraSampler sampler(action);
  while (n > 1) {
    poll();
    const Matrix t = sampler.next(random);
    DensePoly cofactor = characteristic_polynomial(t);
    const auto [f, multiplicity] = factor(cofactor).front();
    const Matrix singular = evaluate(f, t);
    const Matrix kernel = singular.left_kernel();
    Matrix spun = spin_row(kernel.row(0), action);
    if (is_proper(spun)) return spun;
    if (static_cast<long>(kernel.rows()) == f.degree()) {
      // Norton's test: a proper submodule would meet this kernel, or its annihilator the dual one.
      const Matrix dual = spin_row(singular.right_kernel().row(0), transposes(action));
      if (is_proper(dual)) return dual.right_kernel();
      break;
    }
    // Where all factors are alike, this commutator is likely to lie in the radical.
    for (Index i = 0; i < multiplicity; ++i) cofactor = cofactor / f;
    const Matrix part = evaluate(cofactor, t);
    const Matrix other = part * sampler.next(random) * part;
    spun = spin_row(Vector::random(k, n, random) * (t * other - other * t), action);
    if (is_proper(spun)) return spun;
  }
  return std::nullopt;
}

}  // namespace

Matrix simple_submodule(const std::vector<Matrix>& action, Random& random) {
  std::vector<Matrix> on_rows = transposes(action);
  Matrix basis = Matrix::identity(action[0].field(), action[0].rows());
  while (std::optional<Matrix> smaller = proper_submodule(on_rows, random)) {
    const std::vector<Index> pivots = smaller->echelonize();
    for (Matrix& m : on_rows) {
      const Matrix images = *smaller * m;
      m = Matrix(m.field(), pivots.size(), pivots.size());
      for (Index j = 0; j < pivots.size(); ++j) {
        m.set_block(0, j, images.block(0, pivots[j], pivots.size(), 1));
      }
    }
    basis = *smaller * basis;
  }
  return basis;
}

}  // namespace ffmat
