#include "ffmat/ring/approximants.hpp"

#include <algorithm>

#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

// A row of the basis, with its product by the matrix. Both list whole rows of coefficients, lowest
// power first, so that a row operation is one pass over each.
struct Approximant {
  Vector basis;
  Vector residual;
};

Vector shifted(const Vector& v, Index by, Index size) {
  Vector result(v.field(), size);
  std::copy(v.data(), v.data(size - by), result.data(by));
  return result;
}

// Clears one power of x in the residuals. Rows of low degree go first, so that they keep it.
void clear_power(std::vector<Approximant>& rows, std::vector<Index>& degrees, Index start,
                 Index width) {
  std::vector<Index> order = range(rows.size());
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return degrees[a] < degrees[b]; });
  struct Pivot {
    Index row;
    Index position;
    Scalar factor;
  };
  std::vector<Pivot> pivots;
  for (const Index i : order) {
    poll();
    Approximant& row = rows[i];
    const Field& field = row.basis.field();
    for (const Pivot& pivot : pivots) {
      const Scalar c = row.residual[pivot.position] * pivot.factor;
      if (c.is_zero()) continue;
      const Approximant& other = rows[pivot.row];
      field.add_multiple(row.residual.data(start), c.data(), other.residual.data(start),
                         row.residual.size() - start);
      row.basis.resize(std::max(row.basis.size(), other.basis.size()));
      row.basis.add_multiple(c, other.basis);
    }
    const Index position = row.residual.first_nonzero();
    if (position < start + width)
      pivots.push_back({i, position, -row.residual[position].inverse()});
  }
  for (const Pivot& pivot : pivots) {
    Approximant& row = rows[pivot.row];
    row.basis = shifted(row.basis, rows.size(), row.basis.size() + rows.size());
    row.residual = shifted(row.residual, width, row.residual.size());
    ++degrees[pivot.row];
  }
}

PolyMatrix iterative_basis(const PolyMatrix& m, Index order, std::vector<Index>& degrees) {
  const Ring& ring = m.ring();
  const Index n = m.rows();
  std::vector<Approximant> rows;
  for (Index i = 0; i < n; ++i) {
    Vector residual(ring.field(), order * m.cols());
    for (Index j = 0; j < m.cols(); ++j) {
      const Vector f = ring.to_dense(m(i, j));
      for (Index e = 0; e < std::min(order, f.size()); ++e) residual.set(e * m.cols() + j, f[e]);
    }
    rows.push_back({Vector::unit(ring.field(), n, i), std::move(residual)});
  }
  for (Index e = 0; e < order; ++e) clear_power(rows, degrees, e * m.cols(), m.cols());
  return PolyMatrix::generate(ring, n, n, 0, [&](Index i, Index j) {
    Vector f(ring.field(), rows[i].basis.size() / n);
    for (Index e = 0; e < f.size(); ++e) f.set(e, rows[i].basis[e * n + j]);
    return ring.from_dense(std::move(f));
  });
}

// A basis of the rows v with v m = 0 modulo x^order. Updates the degrees of the rows.
PolyMatrix approximant_basis(const PolyMatrix& m, Index order, std::vector<Index>& degrees) {
  if (order <= std::clamp<Index>(8 * m.rows() / m.cols(), 16, 128)) {
    return iterative_basis(m, order, degrees);
  }
  const Index half = order / 2;
  const PolyMatrix first = approximant_basis(slice(m, 0, half), half, degrees);
  const PolyMatrix rest = slice(first * slice(m, 0, order), half, order - half);
  return approximant_basis(rest, order - half, degrees) * first;
}

}  // namespace

// basis * m is a power of x times the residual. Once the rows of the residual that are not zero
// are independent, which their constant terms come to show, the others are the whole kernel.
PolyMatrix minimal_left_kernel(const PolyMatrix& m) {
  const Ring& ring = m.ring();
  const Point origin = ring.origin();
  PolyMatrix basis = PolyMatrix::identity(ring, m.rows());
  PolyMatrix residual = m;
  std::vector<Index> degrees(m.rows());
  for (;;) {
    std::vector<Index> zero_rows;
    for (Index i = 0; i < m.rows(); ++i) {
      if (residual.block(i, 0, 1, m.cols()).is_zero()) zero_rows.push_back(i);
    }
    if (zero_rows.size() + residual(origin).rank() == m.rows()) {
      return basis.select(zero_rows, range(m.rows()));
    }
    const auto order = static_cast<Index>(std::max(residual.degree() + 1, 8L));
    const PolyMatrix step = approximant_basis(residual, order, degrees);
    const PolyMatrix product = step * residual;
    residual = slice(product, order, product.degree() + 1);
    basis = step * basis;
  }
}

}  // namespace ffmat
