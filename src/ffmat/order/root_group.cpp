#include "ffmat/order/root_group.hpp"

#include <algorithm>

#include "ffmat/order/short_orbit.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

Matrix identity_like(const Matrix& m) { return Matrix::identity(m.field(), m.rows()); }

Matrix as_row(const Vector& v) { return {1, v.size(), v}; }

// g^exponent, through the remainder of t^exponent by the characteristic polynomial.
Matrix large_power(const Matrix& g, const DensePoly& characteristic, const Integer& exponent) {
  const auto multiply = [&](const DensePoly& a, const DensePoly& b) {
    return a * b % characteristic;
  };
  return evaluate(positive_power(DensePoly::monomial(g.field().one(), 1), exponent, multiply), g);
}

// v -> v + (ratio - 1) (v . axis) centre, with centre . axis = 1.
struct Homology {
  Vector centre;
  Vector axis;

  Matrix operator()(const Scalar& ratio) const {
    const Matrix projection = as_row(axis).transpose() * as_row(centre);
    return identity_like(projection) + projection * (ratio - ratio.field().one());
  }
};

class Search {
 public:
  Search(Sampler& sampler, Units& units, Program& program, Random& random)
      : sampler_(sampler), units_(units), program_(program), random_(random) {}

  // An element that is irreducible on a hyperplane has a power that is scalar there, since the
  // power is a norm. Up to a scalar, that is a homology.
  std::optional<RootGroup> from_homology(const Labelled& g) {
    const Field& k = g.matrix.field();
    const Index d = g.matrix.rows();
    const DensePoly characteristic = characteristic_polynomial(g.matrix);
    const std::vector<Scalar> values = roots(characteristic);
    if (values.size() != (d == 2 ? 2 : 1)) return std::nullopt;
    const Scalar& value = values[0];
    const DensePoly rest =
        characteristic / (DensePoly::monomial(k.one(), 1) - DensePoly::monomial(value, 0));
    if (factor(rest).front().irreducible != rest) return std::nullopt;

    const Scalar norm = d % 2 == 0 ? -rest[0] : rest[0];
    const Scalar ratio = value.pow(d - 1) / norm;
    const Matrix singular = g.matrix - identity_like(g.matrix) * value;
    Homology a{singular.left_kernel().row(0), singular.right_kernel().row(0)};
    a.axis *= dot(a.centre, a.axis).inverse();
    const Integer q = size_of(k);
    const Label word = program_.power(g.word, (power(q, d - 1) - 1) / (q - 1));

    Logarithms logarithms(ratio, units_.order(ratio));
    for (Index attempt = 0; attempt < 4 * d + 8 && !ratio.is_one(); ++attempt) {
      const std::optional<Labelled> transvection = transvection_at(a, ratio, word, logarithms);
      if (!transvection) continue;
      // Conjugation by the homology multiplies the axis by the ratio.
      RootGroup group(*transvection);
      Vector axis = group.axis();
      Label conjugate = transvection->word;
      for (Index i = 1; i < k.degree(); ++i) {
        axis *= ratio;
        conjugate = program_.conjugate(conjugate, word);
        group.add(axis, conjugate);
      }
      return group.is_full() ? std::optional(group) : std::nullopt;
    }
    return std::nullopt;
  }

  // About one element in q has a single Jordan block of size 2, and so a power that is a
  // transvection. A few of its conjugates act on a small space, where chance fixes its centre.
  std::optional<RootGroup> from_transvection(const Labelled& g) {
    const Field& k = g.matrix.field();
    const DensePoly characteristic = characteristic_polynomial(g.matrix);
    const std::vector<Factor> factors = factor(characteristic);
    Integer exponent = 1;
    Index excess = 0;
    for (const auto& [f, multiplicity] : factors) {
      exponent = lcm(exponent, power(size_of(k), f.length() - 1) - 1);
      excess += (multiplicity - 1) * (f.length() - 1);
    }
    if (excess != 1) return std::nullopt;
    const Labelled first{large_power(g.matrix, characteristic, exponent),
                         program_.power(g.word, exponent)};
    if (first.matrix.is_identity()) return std::nullopt;
    RootGroup group(first);
    if (group.is_full()) return group;

    // Two transvections generate SL(2, q) only for odd q other than 9.
    const Word q = size_of(k).get_ui();
    std::vector<Labelled> local{first};
    while (local.size() < (q % 2 == 0 || q == 9 ? 3 : 2)) {
      const Labelled h = sampler_.next();
      local.push_back({h.matrix.inverse().value() * first.matrix * h.matrix,
                       program_.conjugate(first.word, h.word)});
    }
    const Index lines = local.size() == 3 ? q * q + q + 1 : q + 1;
    Sampler nearby(local, program_, random_);
    const Index pivot = group.centre().first_nonzero();
    for (Index step = 0; step < lines * (6 * k.degree() + 10); ++step) {
      const Labelled y = nearby.next();
      const Vector image = group.centre() * y.matrix;
      if (normalized(image) != group.centre()) continue;
      Vector axis = y.matrix.inverse().value() * group.axis();
      axis *= image[pivot];
      group.add(axis, program_.conjugate(first.word, y.word));
      if (group.is_full()) return group;
    }
    return std::nullopt;
  }

 private:
  // With a conjugate b of a, all of b, a^j and b^i keep the plane of the two centres. Choose i so
  // that y = b a^j b^-i fixes the centre of a: then a^-1 and a^y multiply to a transvection.
  std::optional<Labelled> transvection_at(const Homology& a, const Scalar& ratio, Label word,
                                          Logarithms& logarithms) {
    const Labelled h = sampler_.next();
    const Homology b{a.centre * h.matrix, h.matrix.inverse().value() * a.axis};
    const Word j = 1 + random_.below(1000);
    const Matrix moved = b(ratio) * a(ratio.pow(j));
    Span plane(ratio.field());
    if (!plane.add(a.centre) || !plane.add(b.centre)) return std::nullopt;
    const Vector image = plane.coordinates(a.centre * moved).value();
    const Scalar denominator = image[0] * dot(a.centre, b.axis);
    if (denominator.is_zero()) return std::nullopt;
    const Scalar needed = ratio.field().one() + image[1] / denominator;
    if (needed.is_zero() || !logarithms.is_power(needed)) return std::nullopt;

    const Matrix y = moved * b(needed.inverse());
    const Matrix transvection = a(ratio.inverse()) * y.inverse().value() * a(ratio) * y;
    if (transvection.is_identity()) return std::nullopt;
    const Label b_word = program_.conjugate(word, h.word);
    const Integer i = program_.records() ? logarithms(needed) : 0;
    const Label y_word =
        program_.product({b_word, program_.power(word, j), program_.power(b_word, -i)});
    return Labelled{transvection, program_.product(-word, program_.conjugate(word, y_word))};
  }

  Sampler& sampler_;
  Units& units_;
  Program& program_;
  Random& random_;
};

}  // namespace

RootGroup::RootGroup(const Labelled& first)
    : span_(Field::of_degree(first.matrix.field().characteristic(), 1)) {
  const Matrix difference = first.matrix - identity_like(first.matrix);
  centre_ = normalized(difference.row(difference.entries().first_nonzero() / difference.cols()));
  axis_ = difference.column(centre_.first_nonzero());
  ensure(as_row(axis_).transpose() * as_row(centre_) == difference && dot(centre_, axis_).is_zero(),
         "an element was taken for a transvection");
  add(axis_, first.word);
}

void RootGroup::add(const Vector& axis, Label word) {
  if (span_.add(prime_digits(axis))) words_.push_back(word);
}

bool RootGroup::is_full() const {
  Vector multiple = axis_;
  for (Index i = 1; i < axis_.field().degree(); ++i) {
    multiple *= axis_.field().generator();
    if (!span_.contains(prime_digits(multiple))) return false;
  }
  return true;
}

Label RootGroup::word(const Scalar& t, Program& program) const {
  if (!program.records()) return 0;
  Vector multiple = axis_;
  multiple *= t;
  const Vector exponents = span_.coordinates(prime_digits(multiple)).value();
  Label result = 0;
  for (Index i = 0; i < words_.size(); ++i) {
    result = program.product(result, program.power(words_[i], *exponents.data(i)));
  }
  return result;
}

std::optional<RootGroup> find_root_group(Sampler& sampler, Index elements, Units& units,
                                         Program& program, Random& random) {
  const Matrix any = sampler.next().matrix;
  const Integer q = size_of(any.field());
  // In SL(d, q) the ratios of homologies are d-th powers. They must generate the field.
  const Integer ratios = (q - 1) / gcd(q - 1, Integer(any.rows()));
  const bool has_homologies = ratios > 8 && ratios * ratios > q;
  if (!has_homologies) elements = elements * (2 * q.get_ui() + any.rows()) / any.rows();
  Search search(sampler, units, program, random);
  for (Index i = 0; i < elements; ++i) {
    const Labelled g = sampler.next();
    auto group = has_homologies ? search.from_homology(g) : search.from_transvection(g);
    if (group) return group;
  }
  return std::nullopt;
}

}  // namespace ffmat
