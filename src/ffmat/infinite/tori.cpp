#include "ffmat/infinite/tori.hpp"

#include <algorithm>

#include "ffmat/support/error.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

constexpr double kSecondPointBits = 10;
constexpr Index kLeastPairs = 8;

Matrix inverse_of(const Matrix& m) {
  std::optional<Matrix> inverse = m.inverse();
  if (!inverse) throw Error(Error::Kind::kInternal, "a value at a regular point is singular");
  return std::move(*inverse);
}

// A multiple of the orders of the matrices, and of all unipotent ones. No integer is factored.
Integer killing_exponent(const std::vector<Matrix>& values) {
  const Field& field = values[0].field();
  Integer exponent = field.characteristic();
  while (exponent < values[0].rows()) exponent *= field.characteristic();
  for (const Matrix& value : values) {
    for (const EqualDegree& part : distinct_degrees(characteristic_polynomial(value))) {
      exponent = lcm(exponent, Integer(power(size_of(field), part.degree) - 1));
    }
  }
  return exponent;
}

bool is_unipotent(const Matrix& m) {
  return characteristic_polynomial(m - Matrix::identity(m.field(), m.rows())) ==
         DensePoly::monomial(m.field().one(), m.rows());
}

}  // namespace

Matrix high_power(const Matrix& m, const Integer& exponent) {
  const DensePoly modulus = characteristic_polynomial(m);
  const auto multiply = [&](const DensePoly& a, const DensePoly& b) { return a * b % modulus; };
  const DensePoly x = DensePoly::monomial(m.field().one(), 1);
  return evaluate(positive_power(x, exponent, multiply), m);
}

Letters random_letters(Index generators, Index longest, Random& random) {
  Letters word(1 + random.below(longest));
  for (Index i = 0; i < word.size(); ++i) {
    word[i] = random.below(2 * generators);
    if (i > 0 && word[i] == (word[i - 1] ^ 1U)) word[i] = word[i - 1];
  }
  return word;
}

Site regular_site(const std::vector<FractionMatrix>& generators, double bits, Random& random) {
  const auto is_regular = [](const Matrix& m) { return m.rank() == m.rows(); };
  for (Index failures = 1;; ++failures) {
    poll();
    Site site = Site::random(generators, bits, random);
    if (std::all_of(site.values.begin(), site.values.end(), is_regular)) return site;
    if (failures % 2 == 0) ++bits;
  }
}

Matrix value_of(const Letters& word, const Site& site) {
  Matrix product = Matrix::identity(site.point.field(), site.values[0].rows());
  for (const Index letter : word) {
    poll();
    const Matrix& value = site.values[letter / 2];
    product = (letter % 2 == 0 ? value : inverse_of(value)) * product;
  }
  return product;
}

std::optional<Obstruction> find_obstruction(const std::vector<FractionMatrix>& generators,
                                            Property property, Index round, Random& random) {
  const Index count = generators.size();
  const Site first = regular_site(generators, 1, random);
  // The exponent kills the units of some extensions of the first field. So the second one varies.
  const double step = first.point.field().log2_size();
  std::optional<Site> second;
  for (Index pair = 0; pair < kLeastPairs + generators[0].rows(); ++pair) {
    if (pair % 4 == 0) {
      const auto steps = static_cast<double>(random.below(3 + round));
      const double bits = std::max(kSecondPointBits, 1.5 * step) + steps * step;
      second = regular_site(generators, bits, random);
    }
    const Index longest = 4 + count / 2 + 2 * pair + 8 * round;
    const Letters g = random_letters(count, longest, random);
    const Letters h = random_letters(count, longest, random);
    const Integer exponent = killing_exponent({value_of(g, first), value_of(h, first)});
    const Site& site = second.value();  // NOLINT(bugprone-unchecked-optional-access): set above
    const Matrix x = high_power(value_of(g, site), exponent);
    Matrix y = value_of(h, site);
    if (property != Property::kCentral) y = high_power(y, exponent);
    if (x * y == y * x) continue;
    if (property == Property::kSolvable && is_unipotent(x * y * inverse_of(y * x))) continue;
    narrate("High powers of two words have a commutator that rules this out, at ", site.point.str(),
            ".");
    return Obstruction{{g, h}, exponent.get_str(), first.point, site.point};
  }
  return std::nullopt;
}

}  // namespace ffmat
