#include "ffmat/ring/poly_span.hpp"

namespace ffmat {

void PolySpan::add(const Poly& f) {
  if (f.is_zero()) return;
  const Terms terms = ring_->terms(f);
  Vector v(ring_->field(), monomials_.size());
  std::vector<Exponent> key(ring_->variables());
  for (Index t = 0; t < terms.coefficients.size(); ++t) {
    std::copy_n(&terms.exponents[t * key.size()], key.size(), key.begin());
    const auto [monomial, is_new] = monomials_.try_emplace(key, monomials_.size());
    if (is_new) v.resize(monomials_.size());
    v.set(monomial->second, terms.coefficients[t]);
  }
  if (basis_.size() < monomials_.size() && span_.add(std::move(v))) basis_.push_back(f);
}

}  // namespace ffmat
