// One variable: dense polynomials, on FLINT.
#include <cmath>

#include "ffmat/ring/approximants.hpp"
#include "ffmat/ring/back_ends.hpp"
#include "ffmat/ring/dense_values.hpp"
#include "ffmat/support/parallel.hpp"

namespace ffmat {
namespace {

struct DenseData final : Poly::Data {
  DenseData(const Ring& owner, DensePoly f) : Data(owner), value(std::move(f)) {
    degree = value.degree();
    size = value.length();
    // Both ends tell most polynomials apart, at a cost that does not grow with the degree.
    const std::vector<Word>& words = value.coefficients().words();
    const Index end = std::min<Index>(words.size(), 24);
    hash = hash_words(words.data(), end) + size;
    if (words.size() > end) hash ^= 3 * hash_words(words.data() + words.size() - end, end);
  }
  DensePoly value;
};

const DensePoly& dense(const Poly& f) { return static_cast<const DenseData*>(f.data())->value; }

class DenseRing final : public Ring {
 public:
  explicit DenseRing(const Field& constants) : Ring(constants, 1) {}

  bool is_thread_safe() const override { return true; }

  Poly from_dense(Vector coefficients) const override {
    return wrap(DensePoly(std::move(coefficients)));
  }

  Poly from_terms(const Terms& terms) const override {
    if (terms.exponents.empty()) return {};
    const Index degree = *std::max_element(terms.exponents.begin(), terms.exponents.end());
    Vector coefficients(field(), degree + 1);
    for (Index i = 0; i < terms.exponents.size(); ++i) {
      coefficients.set(terms.exponents[i], terms.coefficients[i]);
    }
    return from_dense(std::move(coefficients));
  }

  Terms terms(const Poly& f) const override {
    Terms result{{}, Vector(field(), 0)};
    for (Index i = 0; i < f.size(); ++i) {
      if (field().is_zero(dense(f).coefficients().data(i))) continue;
      result.exponents.push_back(i);
      result.coefficients.push_back(dense(f)[i]);
    }
    return result;
  }

  Scalar leading_coefficient(const Poly& f) const override { return dense(f)[f.size() - 1]; }

  bool equal(const Poly& a, const Poly& b) const override { return dense(a) == dense(b); }

  Poly combine(const Vector& coefficients, const std::vector<Poly>& polys) const override {
    Index length = 0;
    for (Index i = 0; i < polys.size(); ++i) {
      if (!field().is_zero(coefficients.data(i))) length = std::max(length, polys[i].size());
    }
    Vector sum(field(), length);
    for (Index i = 0; i < polys.size(); ++i) {
      if (polys[i].is_zero() || field().is_zero(coefficients.data(i))) continue;
      field().add_multiple(sum.data(), coefficients.data(i), dense(polys[i]).coefficients().data(),
                           polys[i].size());
    }
    return from_dense(std::move(sum));
  }

  Poly multiply(const Poly& a, const Poly& b) const override { return wrap(dense(a) * dense(b)); }

  std::optional<Poly> divide(const Poly& a, const Poly& b) const override {
    auto [quotient, remainder] = dense(a).divide(dense(b));
    if (!remainder.is_zero()) return std::nullopt;
    return wrap(std::move(quotient));
  }

  Poly gcd(const Poly& a, const Poly& b) const override {
    return wrap(ffmat::gcd(dense(a), dense(b)));
  }

  Vector evaluate(const std::vector<Poly>& polys, const Point& point) const override {
    Index length = 0;
    Index size = 0;
    for (const Poly& f : polys) {
      length = std::max(length, f.size());
      size += f.size();
    }
    const DenseEvaluator evaluator(point, length, size);
    Vector values(point.field(), polys.size());
    parallel_for(polys.size(), (field().degree() == 1 ? 2 : 10) * static_cast<double>(size),
                 [&](Index i) {
                   if (!polys[i].is_zero()) values.set(i, evaluator(dense(polys[i])));
                 });
    return values;
  }

  PolyMatrix left_kernel(const PolyMatrix& m) const override { return minimal_left_kernel(m); }

  void raise_degrees(const Poly& f, std::vector<Index>& bounds) const override {
    bounds[0] = std::max(bounds[0], f.size() - 1);
  }

  double product_nanoseconds(double size_a, double size_b) const override {
    const auto words = static_cast<double>(field().words());
    const double shorter = std::min(size_a, size_b);
    // Row operations modulo a small prime run on vectors.
    const bool is_quick = shorter <= 12 && field().degree() == 1 && field().log2_size() < 16;
    const double classical = shorter * (30 + std::max(size_a, size_b) * (is_quick ? 0.7 : 4));
    const auto digits = static_cast<double>(field().degree());
    const double fast = 2000 + (size_a + size_b) * (4 * field().log2_size() + 25 * digits - 15);
    if (digits > 1 && shorter > 12) return fast;  // as DensePoly then transforms
    return 100 + std::min(classical * (words > 1 ? 4 * words : 1), fast);
  }

  Vector to_kronecker(const Poly& f, const std::vector<Index>& /*strides*/) const override {
    return dense(f).coefficients();
  }

  Poly from_kronecker(Vector coefficients, const std::vector<Index>& /*strides*/) const override {
    return from_dense(std::move(coefficients));
  }

 private:
  Poly wrap(DensePoly f) const {
    return f.is_zero() ? Poly() : Poly(std::make_shared<const DenseData>(*this, std::move(f)));
  }
};

}  // namespace

std::unique_ptr<Ring> make_dense_ring(const Field& constants) {
  return std::make_unique<DenseRing>(constants);
}

}  // namespace ffmat
