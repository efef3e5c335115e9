#include "ffmat/ring/terms.hpp"

#include <algorithm>
#include <cmath>

#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

Index degree_in(const Terms& terms, Index variable, Index variables) {
  Exponent degree = 0;
  for (Index i = variable; i < terms.exponents.size(); i += variables) {
    degree = std::max(degree, terms.exponents[i]);
  }
  return degree;
}

std::vector<Exponent> cancel_monomial(Terms& terms, Index variables) {
  std::vector<Exponent> least(variables, ~Exponent{0});
  for (Index i = 0; i < terms.exponents.size(); ++i) {
    least[i % variables] = std::min(least[i % variables], terms.exponents[i]);
  }
  for (Index i = 0; i < terms.exponents.size(); ++i) terms.exponents[i] -= least[i % variables];
  return least;
}

}  // namespace

Evaluator::Evaluator(Point point, Index tabled) : point_(std::move(point)) {
  for (const Scalar& x : point_.coordinates) {
    Vector powers = Vector::unit(point_.field(), tabled + 1, 0);
    for (Index e = 0; e < tabled; ++e) {
      point_.field().multiply(powers.data(e + 1), powers.data(e), x.data());
    }
    powers_.push_back(std::move(powers));
  }
}

Vector Evaluator::values(const Terms& terms, Index skipped) const {
  const Field& field = point_.field();
  const Index m = powers_.size();
  Vector result = point_.embedding(terms.coefficients);
  for (Index v = 0; v < m; ++v) {
    const Index tabled = powers_[v].size();
    for (Index i = 0; v != skipped && i < result.size(); ++i) {
      const Exponent e = terms.exponents[i * m + v];
      if (e >= tabled) {
        field.multiply(result.data(i), result.data(i), point_.coordinates[v].pow(e).data());
      } else if (e > 0) {
        field.multiply(result.data(i), result.data(i), powers_[v].data(e));
      }
    }
  }
  return result;
}

void Evaluator::tabulate_monomials(Index most) {
  const Field& field = point_.field();
  const Index base = powers_[0].size();
  if (std::pow(base, powers_.size()) > static_cast<double>(most)) return;
  Vector table = powers_.back();
  for (Index v = powers_.size() - 1; v-- > 0;) {
    Vector larger(field, table.size() * base);
    for (Index e = 0; e < base; ++e) {
      poll();
      field.add_multiple(larger.data(e * table.size()), powers_[v].data(e), table.data(),
                         table.size());
    }
    table = std::move(larger);
  }
  monomials_ = std::move(table);
}

Scalar Evaluator::operator()(const Terms& terms) const {
  const Field& field = point_.field();
  const Index count = terms.coefficients.size();
  Scalar sum(field);
  if (!monomials_) {
    const Vector all = values(terms, powers_.size());
    for (Index i = 0; i < count; ++i) field.add(sum.data(), all.data(i), 1);
    return sum;
  }
  const Index base = powers_[0].size();
  const Index words = field.words();
  Vector monomials(field, count);
  const Exponent* exponent = terms.exponents.data();
  for (Index i = 0; i < count; ++i) {
    Index position = 0;
    for (Index v = 0; v < powers_.size(); ++v) position = position * base + *exponent++;
    for (Index w = 0; w < words; ++w) monomials.data(i)[w] = monomials_->data(position)[w];
  }
  field.dot(sum.data(), point_.embedding(terms.coefficients).data(), monomials.data(), count);
  return sum;
}

DensePoly Evaluator::partial(const Terms& terms, Index variable) const {
  const Index m = powers_.size();
  const Vector all = values(terms, variable);
  Vector result(point_.field(), degree_in(terms, variable, m) + 1);
  for (Index i = 0; i < all.size(); ++i) {
    point_.field().add(result.data(terms.exponents[i * m + variable]), all.data(i), 1);
  }
  return DensePoly(std::move(result));
}

Vector substitute(const Terms& terms, const std::vector<Index>& strides) {
  std::vector<Index> positions(terms.coefficients.size());
  const Exponent* exponent = terms.exponents.data();
  for (Index& position : positions) {
    for (const Index stride : strides) position += stride * *exponent++;
  }
  const Field& field = terms.coefficients.field();
  Vector result(field, *std::max_element(positions.begin(), positions.end()) + 1);
  for (Index i = 0; i < positions.size(); ++i) {
    std::copy_n(terms.coefficients.data(i), field.words(), result.data(positions[i]));
  }
  return result;
}

Terms unsubstitute(const Vector& coefficients, const std::vector<Index>& strides) {
  const Field& field = coefficients.field();
  Terms terms{{}, Vector(field, 0)};
  for (Index position = 0, end = coefficients.size(); position < end; ++position) {
    if (field.is_zero(coefficients.data(position))) continue;
    terms.coefficients.push_back(coefficients[position]);
    const Index first = terms.exponents.size();
    terms.exponents.resize(first + strides.size());
    for (Index v = strides.size(), rest = position; v-- > 0; rest %= strides[v]) {
      terms.exponents[first + v] = rest / strides[v];
    }
  }
  return terms;
}

Terms cancel_monomials(Terms& a, Terms& b, Index variables) {
  std::vector<Exponent> common = cancel_monomial(a, variables);
  const std::vector<Exponent> other = cancel_monomial(b, variables);
  for (Index v = 0; v < variables; ++v) common[v] = std::min(common[v], other[v]);
  return {common, Vector::unit(a.coefficients.field(), 1, 0)};
}

// A substitution that keeps the degree of a in a variable keeps that of each of its factors. So if
// the images are coprime, the gcd is free of that variable.
bool are_surely_coprime(const Terms& a, const Terms& b, Index variables) {
  constexpr Index kLargestDenseDegree = 200000;
  const Field& k = a.coefficients.field();
  const auto degree = static_cast<Index>(std::ceil(7 / k.log2_size()));
  Random choice(a.coefficients.hash());
  const Evaluator evaluator(Point::random(Embedding::extension(k, degree), variables, choice), 32);
  for (Index v = 0; v < variables; ++v) {
    const Index degree_a = degree_in(a, v, variables);
    const Index degree_b = degree_in(b, v, variables);
    if (degree_a == 0 || degree_b == 0) continue;
    if (std::max(degree_a, degree_b) > kLargestDenseDegree) return false;
    const DensePoly f = evaluator.partial(a, v);
    if (f.length() <= degree_a || gcd(f, evaluator.partial(b, v)).degree() > 0) return false;
  }
  return true;
}

}  // namespace ffmat
