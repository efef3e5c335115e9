// Berkowitz's method adds a row and a column at a time.
#include "ffmat/infinite/berkowitz.hpp"

#include "ffmat/ring/multiplier.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

constexpr double kKeptBytes = 1U << 26U;

}  // namespace

std::vector<Poly> characteristic_coefficients(const PolyMatrix& m) {
  std::vector<Poly> f{m.ring().one(), -m(0, 0)};
  for (Index r = 1; r < m.rows(); ++r) {
    const Multiplier corner(m.block(0, 0, r, r), kKeptBytes);
    const PolyMatrix row = m.block(r, 0, 1, r);
    PolyMatrix column = m.block(0, r, r, 1);
    std::vector<Poly> returns{m(r, r)};  // row * corner^i * column, after the diagonal entry
    for (Index i = 0; i < r && !row.is_zero() && !column.is_zero(); ++i) {
      if (i > 0) column = corner * column;
      returns.push_back((row * column)(0, 0));
    }
    f.emplace_back();
    for (Index i = r + 1; i > 0; --i) {
      poll();
      for (Index j = 0; j < i && j < returns.size(); ++j) f[i] = f[i] - returns[j] * f[i - 1 - j];
    }
  }
  return f;
}

}  // namespace ffmat
