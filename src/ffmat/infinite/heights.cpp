#include "ffmat/infinite/heights.hpp"

#include <functional>

#include "ffmat/infinite/berkowitz.hpp"

namespace ffmat {
namespace {

// Divides f, which is not zero, by the highest power of b that it can, and gives the exponent.
long remove_powers(Poly& f, const Poly& b) {
  poll();
  std::optional<Poly> quotient = f.divide(b);
  if (!quotient) return 0;
  f = std::move(*quotient);
  const long exponent = 1 + (f.degree() < 2 * b.degree() ? 0 : 2 * remove_powers(f, b * b));
  quotient = f.divide(b);
  if (!quotient) return exponent;
  f = std::move(*quotient);
  return exponent + 1;
}

// Splits coprime polynomials until f is a product of them and of one that is prime to all. If
// asked, that one joins them.
void refine(std::vector<Poly>& base, Poly f, bool joins) {
  for (auto b = base.begin(); b != base.end() && !f.is_constant(); ++b) {
    remove_powers(f, *b);
    const Poly common = gcd(f, *b);
    if (common.is_constant()) continue;
    const Poly other = *b / common;
    base.erase(b);
    refine(base, common, true);
    refine(base, other, true);
    refine(base, f, joins);
    return;
  }
  if (joins && !f.is_constant()) base.push_back(std::move(f));
}

// The valuations of the roots are the slopes of the Newton polygon. The scale is a multiple of the
// lengths of its sides.
Integer sum_of_squares(const std::vector<Poly>& f, const Poly& denominator, const Integer& scale,
                       const std::function<long(Poly)>& valuation) {
  std::vector<std::pair<long, long>> corners;
  for (Index i = 0; i < f.size(); ++i) {
    if (f[i].is_zero()) continue;
    const auto x = static_cast<long>(i);
    const long y = valuation(f[i]);
    for (; corners.size() > 1; corners.pop_back()) {
      const auto [x0, y0] = corners[corners.size() - 2];
      const auto [x1, y1] = corners.back();
      if ((y1 - y0) * (x - x0) < (y - y0) * (x1 - x0)) break;
    }
    corners.emplace_back(x, y);
  }
  const long shift = valuation(denominator);
  Integer sum = 0;
  for (Index i = 1; i < corners.size(); ++i) {
    const long length = corners[i].first - corners[i - 1].first;
    const Integer rise = corners[i].second - corners[i - 1].second - length * shift;
    sum += scale / length * rise * rise;
  }
  return sum;
}

}  // namespace

std::vector<Integer> squared_heights(const std::vector<ScaledMatrix>& matrices) {
  std::vector<std::vector<Poly>> polynomials;
  std::vector<Poly> base;
  for (const ScaledMatrix& m : matrices) {
    refine(base, m.denominator(), true);
    refine(base, polynomials.emplace_back(characteristic_coefficients(m.numerator())).back(), true);
  }
  for (const std::vector<Poly>& f : polynomials) {
    for (const Poly& c : f) refine(base, c, false);
  }
  Integer scale = 1;
  for (Index i = 2; i <= matrices.at(0).rows(); ++i) scale = lcm(scale, Integer(i));
  std::vector<Integer> heights;
  for (Index i = 0; i < matrices.size(); ++i) {
    const auto at = [&](const std::function<long(Poly)>& valuation) {
      return sum_of_squares(polynomials[i], matrices[i].denominator(), scale, valuation);
    };
    Integer& height = heights.emplace_back(at([](const Poly& f) { return -f.degree(); }));
    for (const Poly& b : base) height += at([&](Poly f) { return remove_powers(f, b); });
  }
  return heights;
}

}  // namespace ffmat
