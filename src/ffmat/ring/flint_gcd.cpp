#include "ffmat/ring/flint_gcd.hpp"

#include "ffmat/field/flint.hpp"

namespace ffmat::flint {

std::optional<Terms> gcd(const Terms& a, const Terms& b, Index variables) {
  const Field& k = a.coefficients.field();
  const Lock lock;
  const FqMpolyContext context(k, variables);
  std::vector<Word> exponents(variables);
  const NmodPoly coefficient(k.characteristic());
  const auto assign = [&](const FqMpoly& f, const Terms& terms) {
    for (Index t = 0; t < terms.coefficients.size(); ++t) {
      std::copy_n(&terms.exponents[t * variables], variables, exponents.begin());
      const std::vector<Word> digits = terms.coefficients[t].digits();
      NmodPoly::assign(coefficient, digits.data(), digits.size());
      fq_nmod_mpoly_push_term_fq_nmod_ui(f, coefficient, exponents.data(), context);
    }
    fq_nmod_mpoly_sort_terms(f, context);
  };
  const FqMpoly left(context);
  const FqMpoly right(context);
  const FqMpoly common(context);
  assign(left, a);
  assign(right, b);
  if (fq_nmod_mpoly_gcd(common, left, right, context) == 0) return std::nullopt;
  Terms result{{}, Vector(k, 0)};
  for (slong t = 0; t < fq_nmod_mpoly_length(common, context); ++t) {
    fq_nmod_mpoly_get_term_exp_ui(exponents.data(), common, t, context);
    result.exponents.insert(result.exponents.end(), exponents.begin(), exponents.end());
    fq_nmod_mpoly_get_term_coeff_fq_nmod(coefficient, common, t, context);
    result.coefficients.push_back(k.from_digits(NmodPoly::coefficients(coefficient)));
  }
  return result;
}

}  // namespace ffmat::flint
