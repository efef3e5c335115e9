#include "ffmat/ring/elimination.hpp"

#include <algorithm>
#include <tuple>

namespace ffmat {
namespace {

PolyMatrix row_of(const PolyMatrix& m, Index i) { return m.block(i, 0, 1, m.cols()); }

// The position of a smallest entry that is not zero, from row `first` on.
std::optional<std::pair<Index, Index>> find_pivot(const PolyMatrix& m, Index first,
                                                  Index searched) {
  std::optional<std::pair<Index, Index>> best;
  const auto weight = [&](Index i, Index j) { return std::pair(m(i, j).degree(), m(i, j).size()); };
  for (Index j = 0; j < searched; ++j) {
    for (Index i = first; i < m.rows(); ++i) {
      if (!m(i, j).is_zero() && (!best || weight(i, j) < weight(best->first, best->second))) {
        best = {i, j};
      }
    }
  }
  return best;
}

// The row without content that combines the two and is zero in the given column.
PolyMatrix clear_entry(const PolyMatrix& row, const PolyMatrix& pivot_row, Index col) {
  PolyMatrix factors(row.ring(), 1, 2);
  factors(0, 0) = pivot_row(0, col);
  factors(0, 1) = -row(0, col);
  factors.cancel();
  PolyMatrix both(row.ring(), 2, row.cols());
  both.set_block(0, 0, row);
  both.set_block(1, 0, pivot_row);
  PolyMatrix result = factors * both;
  result.cancel();
  return result;
}

// The lcm of the pivots, and each row as it is when its pivot is made that lcm.
Poly equalize_pivots(PolyMatrix& m, const std::vector<Index>& pivots) {
  Poly common = m.ring().one();
  for (Index i = 0; i < pivots.size(); ++i) common = lcm(common, m(i, pivots[i]));
  for (Index i = 0; i < pivots.size(); ++i) {
    m.set_block(i, 0, row_of(m, i) * (common / m(i, pivots[i])));
  }
  return common;
}

}  // namespace

std::vector<Index> eliminate(PolyMatrix& m, Index searched) {
  std::vector<Index> pivots;
  while (const auto found = find_pivot(m, pivots.size(), searched)) {
    const auto [row, col] = *found;
    PolyMatrix pivot_row = row_of(m, row);
    pivot_row.cancel();
    m.set_block(row, 0, row_of(m, pivots.size()));
    m.set_block(pivots.size(), 0, pivot_row);
    for (Index i = 0; i < m.rows(); ++i) {
      if (i != pivots.size() && !m(i, col).is_zero()) {
        m.set_block(i, 0, clear_entry(row_of(m, i), pivot_row, col));
      }
    }
    pivots.push_back(col);
  }
  return pivots;
}

std::optional<ScaledMatrix> solve(const ScaledMatrix& a, const ScaledMatrix& b) {
  const Index n = a.cols();
  PolyMatrix both = a.numerator().beside(b.numerator());
  const std::vector<Index> pivots = eliminate(both, n);
  if (pivots.size() < n || !both.block(n, n, a.rows() - n, b.cols()).is_zero()) return std::nullopt;
  const Poly common = equalize_pivots(both, pivots);
  PolyMatrix solution(a.ring(), n, b.cols());
  for (Index i = 0; i < n; ++i) solution.set_block(pivots[i], 0, both.block(i, n, 1, b.cols()));
  return ScaledMatrix(solution * a.denominator(), common * b.denominator());
}

std::optional<ScaledMatrix> inverse(const ScaledMatrix& m) {
  return solve(m, ScaledMatrix(PolyMatrix::identity(m.ring(), m.rows())));
}

PolyMatrix Ring::left_kernel(const PolyMatrix& m) const {
  PolyMatrix reduced = m.transpose();
  const std::vector<Index> pivots = eliminate(reduced, m.rows());
  const Poly common = equalize_pivots(reduced, pivots);
  PolyMatrix kernel(*this, m.rows() - pivots.size(), m.rows());
  for (Index free = 0, done = 0; free < m.rows(); ++free) {
    if (std::find(pivots.begin(), pivots.end(), free) != pivots.end()) continue;
    PolyMatrix row(*this, 1, m.rows());
    row(0, free) = common;
    for (Index i = 0; i < pivots.size(); ++i) row(0, pivots[i]) = -reduced(i, free);
    row.cancel();
    kernel.set_block(done++, 0, row);
  }
  return kernel;
}

}  // namespace ffmat
