#include "ffmat/ring/flint_gcd.hpp"

#include "ffmat/field/flint.hpp"

namespace ffmat::flint {

std::optional<Terms> gcd(const Terms& a, const Terms& b, Index variables) {
  const Field& k = a.coefficients.field();
  const Lock lock;
  const MpolyContext context(k.characteristic(), variables);
  std::vector<Word> exponents(variables);
  const auto assign = [&](const Mpoly& f, const Terms& terms) {
    for (Index t = 0; t < terms.coefficients.size(); ++t) {
      std::copy_n(&terms.exponents[t * variables], variables, exponents.begin());
      nmod_mpoly_push_term_ui_ui(f, *terms.coefficients.data(t), exponents.data(), context);
    }
    nmod_mpoly_sort_terms(f, context);
  };
  const Mpoly left(context);
  const Mpoly right(context);
  const Mpoly common(context);
  assign(left, a);
  assign(right, b);
  if (nmod_mpoly_gcd(common, left, right, context) == 0) return std::nullopt;
  Terms result{{}, Vector(k, 0)};
  for (slong t = 0; t < nmod_mpoly_length(common, context); ++t) {
    nmod_mpoly_get_term_exp_ui(exponents.data(), common, t, context);
    result.exponents.insert(result.exponents.end(), exponents.begin(), exponents.end());
    result.coefficients.push_back(k.integer(nmod_mpoly_get_term_coeff_ui(common, t, context)));
  }
  return result;
}

}  // namespace ffmat::flint
