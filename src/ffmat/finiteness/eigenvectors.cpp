#include "ffmat/finiteness/eigenvectors.hpp"

#include <algorithm>

#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

Vector padded(const DensePoly& f, Index size) {
  Vector result = f.coefficients();
  result.resize(size);
  return result;
}

Index multiplicity(const DensePoly& f, DensePoly multiple) {
  for (Index count = 0;; ++count) {
    auto [quotient, remainder] = multiple.divide(f);
    if (!remainder.is_zero()) return count;
    multiple = std::move(quotient);
  }
}

ScaledMatrix exact_value(const Combination& combination, const std::vector<Operator>& generators) {
  const ScaledMatrix& first = generators[0].matrix();
  Vector coefficients(first.ring().field(), combination.identity.data(), 1);
  std::vector<ScaledMatrix> terms{ScaledMatrix(PolyMatrix::identity(first.ring(), first.rows()))};
  for (const auto& [g, c] : combination.generators) {
    coefficients.push_back(c);
    terms.push_back(generators[g].matrix());
  }
  return combine(coefficients, terms);
}

}  // namespace

Eigenvectors::Eigenvectors(const Flag& flag, const Site& site, const FlagValue& value,
                           Random& random)
    : flag_(flag), point_(site.point), embedding_(site.point.embedding) {
  const Field& k = embedding_.domain();
  const Index count = site.values.size();
  // A generator costs least, as its transform is needed anyway; so it wins only by being perfect,
  // for it may be the same on many different modules. Few constants need longer products.
  const bool is_small = k.log2_size() < 4;
  const Index tries = count == 1 ? 1 : std::min(count, Index{2}) + (is_small ? 10 : 3);
  for (Index i = 0; i < tries && choice_.nullity > 1; ++i) {
    const bool is_generator = i < std::min(count, Index{2});
    Choice other = examine(
        is_generator ? word(k, {i}) : random_product(k, count, is_small ? i / 2 : 1, random), site,
        value, random);
    if (other.is_witness) other.nullity = 0;
    if (is_generator && count > 1 && other.nullity > 1) continue;
    if (other.nullity < choice_.nullity) choice_ = std::move(other);
  }
}

Eigenvectors::Choice Eigenvectors::examine(AlgebraElement element, const Site& site,
                                           const FlagValue& value, Random& random) const {
  const Field& k = embedding_.domain();
  const Matrix t = site.value(element).transpose();
  Choice choice;
  choice.element = std::move(element);
  choice.start = Vector::random(k, t.rows(), random);

  // The minimal polynomial over k of the start modulo W. If the characteristic polynomial on the
  // quotient is constant, it is a multiple.
  Span span(k);
  std::vector<Vector> values{embedding_(choice.start)};
  std::optional<Vector> relation;
  while (!(relation = span.coordinates_or_add(
               embedding_.coordinates(value.modulo_closed(values.back()))))) {
    choice.is_witness = values.size() > flag_.degree() - flag_.closed_dimension();
    if (choice.is_witness) return choice;
    values.push_back(values.back() * t);
  }
  values.pop_back();
  choice.values = Matrix::from_rows(t.field(), t.rows(), values);
  choice.minimal = DensePoly::monomial(k.one(), values.size()) - DensePoly(*relation);
  choice.factors = factor(choice.minimal);

  const bool is_cyclic = values.size() == flag_.degree() - flag_.closed_dimension();
  const DensePoly characteristic = is_cyclic ? DensePoly() : characteristic_polynomial(t);
  for (const auto& [f, e] : choice.factors) {
    const Vector bottom = embedding_(padded(choice.minimal / f, values.size())) * choice.values;
    if (!value.is_outside(bottom)) continue;
    const Index blocks =
        is_cyclic
            ? 1
            : (multiplicity(DensePoly(embedding_(f.coefficients())), characteristic) + e - 1) / e;
    choice.nullity = std::min(choice.nullity, std::max<Index>(blocks, 1) * (f.length() - 1));
  }
  return choice;
}

std::optional<AlgebraElement> Eigenvectors::witness() const {
  if (!choice_.is_witness) return std::nullopt;
  narrate("The powers of ", describe(choice_.element),
          " satisfy no equation with constant coefficients.");
  return choice_.element;
}

std::optional<PolyMatrix> Eigenvectors::chain(Index i, const FlagValue& value) {
  const auto& [f, e] = choice_.factors[i];
  const Index size = choice_.values.rows();
  std::vector<Vector> rows;
  for (DensePoly cofactor = choice_.minimal; rows.size() < e;) {
    cofactor = cofactor / f;
    rows.push_back(padded(cofactor, size));
  }
  if (!value.is_outside(embedding_(rows.back()) * choice_.values)) return std::nullopt;
  narrate("Taking a vector that is killed by a factor of degree ", f.degree(),
          " of the minimal polynomial of ", describe(choice_.element), ".");
  if (!krylov_) krylov_ = krylov_columns();
  const Matrix coefficients = Matrix::from_rows(f.field(), size, rows).transpose();
  PolyMatrix columns = *krylov_ * coefficients;
  columns.cancel();
  return columns;
}

// u, t u, t^2 u, ... over a common denominator, which is left out.
PolyMatrix Eigenvectors::krylov_columns() const {
  const std::vector<Operator>& generators = flag_.generators();
  const AlgebraElement& element = choice_.element;
  const Index size = choice_.values.rows();
  std::optional<Operator> formed;
  if (size > 1 && (element.size() > 1 || !element[0].is_generator())) {
    ScaledMatrix product = exact_value(element[0], generators);
    for (Index i = 1; i < element.size(); ++i)
      product = product * exact_value(element[i], generators);
    formed.emplace(std::move(product), 1);
  }
  const Operator& t = formed ? *formed : generators[element[0].generators[0].first];

  ScaledMatrix columns(guess_krylov_columns(t.matrix()));
  ScaledMatrix power(columns.numerator().columns({columns.cols() - 1}));
  t.expect_products(size - columns.cols());
  while (columns.cols() < size) {
    power = t * power;
    columns = columns.beside(power);
  }
  return columns.numerator();
}

// The first of those columns, at least u. In a finite group of polynomial matrices the powers of t
// seldom have a higher degree than t. Nothing rests on that: any vector may be spun.
PolyMatrix Eigenvectors::guess_krylov_columns(const ScaledMatrix& t) const {
  constexpr Index kFewestSteps = 12;  // to pay for a transform that serves nothing else
  const Index size = choice_.values.rows();
  PolyMatrix power(t.ring(), Matrix(flag_.degree(), 1, choice_.start));
  if (size < kFewestSteps || !t.denominator().is_one()) return power;
  const Multiplier multiplier(t.numerator(), static_cast<double>(settings().memory));
  PolyMatrix columns(t.ring(), flag_.degree(), size);
  Index found = 0;
  do {
    columns.set_block(0, found, power);
    if (++found == size) break;
    power = multiplier.guess_product(power);
  } while (power(point_).entries() == choice_.values.row(found));
  return columns.block(0, 0, flag_.degree(), found);
}

}  // namespace ffmat
