// Let s be the product of the distinct irreducible factors of the characteristic polynomial of g,
// and m the order of t modulo s. Then g^m - 1 is s(g) times a unit that commutes with it, so the
// order of g is m times the least power of p that kills s(g).
#include "ffmat/order/cyclic.hpp"

#include <algorithm>
#include <cmath>

#include "ffmat/field/evaluation.hpp"
#include "ffmat/field/relation.hpp"
#include "ffmat/finiteness/site.hpp"
#include "ffmat/order/block.hpp"
#include "ffmat/ring/multiplier.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

std::vector<Factor> eigenvalue_factors(const std::vector<Matrix>& blocks) {
  std::vector<std::pair<DensePoly, std::vector<Factor>>> known;
  std::vector<Factor> all;
  for (const Matrix& block : blocks) {
    const DensePoly f = characteristic_polynomial(block);
    auto same = std::find_if(known.begin(), known.end(), [&](auto& x) { return x.first == f; });
    if (same == known.end()) same = known.insert(same, {f, factor(f)});
    for (const Factor& part : same->second) {
      const auto found = std::find_if(all.begin(), all.end(), [&](const Factor& other) {
        return other.irreducible == part.irreducible;
      });
      if (found == all.end()) {
        all.push_back(part);
      } else {
        found->multiplicity += part.multiplicity;
      }
    }
  }
  return all;
}

// v f(g) at the site, for a monic f.
Vector times_value(const Vector& v, const DensePoly& f, const Site& site) {
  const Vector coefficients = site.point.embedding(f.coefficients());
  Vector image = v;
  for (Index i = f.length() - 1; i-- > 0;) {
    poll();
    image = image * site.values[0];
    image.add_multiple(coefficients[i], v);
  }
  return image;
}

// How often s(g) must be applied to kill a random vector at a point: a lower bound for the matrix.
Index index_at_point(const FractionMatrix& g, const DensePoly& s, Random& random) {
  const Site site = Site::random({g}, 6, random);
  Index index = 0;
  for (Vector v = Vector::random(site.point.field(), g.rows(), random); !v.is_zero(); ++index) {
    v = times_value(v, s, site);
  }
  return index;
}

ScaledMatrix evaluate(const DensePoly& f, const ScaledMatrix& g) {
  std::vector<ScaledMatrix> powers{ScaledMatrix(PolyMatrix::identity(g.ring(), g.rows())), g};
  return evaluate_with(f, powers);
}

// Exactly, for a monic f. A point shows most failures at far less cost.
bool is_root(const FractionMatrix& g, const DensePoly& f, Random& random) {
  const Site site = Site::random({g}, 20, random);
  return times_value(Vector::random(site.point.field(), g.rows(), random), f, site).is_zero() &&
         evaluate(f, g.scaled()).is_zero();
}

// Modulo the minimal polynomial of g: f(t) = t^digit rest(t^p).
struct Digit {
  Word digit;
  DensePoly rest;
  DensePoly minimal;  // of g^p
};

// It exists if f(g) is a power of g.
std::optional<Digit> lowest_digit(DensePoly f, const DensePoly& minimal) {
  const Field& k = f.field();
  const DensePoly step = DensePoly::monomial(k.one(), k.characteristic());
  Span span(k);
  const DensePoly next = first_relation(
      span, DensePoly::monomial(k.one(), 0), [&](const DensePoly& h) { return step * h % minimal; },
      std::mem_fn(&DensePoly::coefficients));
  for (Word digit = 0; digit < k.characteristic(); ++digit) {
    if (auto rest = span.coordinates(f.coefficients())) return {{digit, DensePoly(*rest), next}};
    f = (f - minimal * (f[0] / minimal[0])) / DensePoly::monomial(k.one(), 1);
  }
  return std::nullopt;
}

// f(g), for the minimal polynomial of g. Each p-th power divides the multiplicities in that
// polynomial by p, and in a triangular matrix it has fewer entries. The transforms that are kept
// take at most so many bytes together.
ScaledMatrix evaluate_by_digits(const DensePoly& f, const DensePoly& minimal, const ScaledMatrix& g,
                                double bytes) {
  const Word p = f.field().characteristic();
  const std::optional<Digit> split = p < f.length() ? lowest_digit(f, minimal) : std::nullopt;
  const auto products = [](const DensePoly& h) { return 2 * std::sqrt(h.length()); };
  if (!split || products(split->rest) + 2 * std::log2(p) - 1 > products(f)) return evaluate(f, g);
  const Multiplier kept(g.numerator(), bytes / 2);
  // All factors commute, so g can always be on the left.
  const auto times = [&](const ScaledMatrix& a, const ScaledMatrix& b) {
    if (a != g && b != g) return a * b;
    return ScaledMatrix(kept * (a == g ? b : a).numerator(), a.denominator() * b.denominator());
  };
  const auto rest_at = [&](const ScaledMatrix& power) {
    return evaluate_by_digits(split->rest, split->minimal, power, bytes / 2);
  };
  if (split->digit == 0) return rest_at(positive_power(g, p, times));
  const ScaledMatrix low = positive_power(g, split->digit, times);
  return times(low, rest_at(times(positive_power(g, p - split->digit, times), low)));
}

// The generator, or a constant conjugate of it if one is known.
FractionMatrix simplest_form(Generators& generators, const Triangulation& triangulation) {
  if (!triangulation.is_block_diagonal) return generators.read_whole(0);
  Matrix diagonal(generators.ring().field(), generators.degree(), generators.degree());
  Index first = 0;
  for (const Matrix& block : triangulation.blocks[0]) {
    diagonal.set_block(first, first, block);
    first += block.rows();
  }
  return FractionMatrix(PolyMatrix(generators.ring(), diagonal));
}

// Polynomials in the value of g are compared on some rows. That is right if the first relation
// among the images of those is the minimal polynomial of g.
class CyclicLifting : public Lifting {
 public:
  CyclicLifting(Generators& generators, Point point, const Matrix& value, Matrix rows)
      : generators_(&generators),
        point_(std::move(point)),
        rows_(std::move(rows)),
        span_(point_.embedding.domain()),
        minimal_(first_relation(
            span_, rows_, [&](const Matrix& m) { return m * value; },
            [&](const Matrix& m) { return coordinates(m); })) {}

  const DensePoly& minimal() const { return minimal_; }

  ScaledMatrix preimage(const Matrix& value) override {
    const Vector image = coordinates(rows_ * value);
    const DensePoly f(span_.coordinates(image).value_or(Vector(image.field(), 0)));
    const ScaledMatrix g = generators_->read_whole(0).scaled();
    const double bytes = static_cast<double>(settings().memory) / 2;
    return checked(evaluate_by_digits(f, minimal_, g, bytes), point_, value);
  }

 private:
  Vector coordinates(const Matrix& m) const { return point_.embedding.coordinates(m.entries()); }

  Generators* generators_;
  Point point_;
  Matrix rows_;
  Span span_;  // of their images under the powers of the value
  DensePoly minimal_;
};

}  // namespace

Integer cyclic_order(Generators& generators, const Triangulation& triangulation, Units& units,
                     Random& random) {
  const Field& k = generators.ring().field();
  Integer order = 1;
  DensePoly radical = DensePoly::monomial(k.one(), 0);
  Index largest = 1;
  for (const auto& [f, multiplicity] : eigenvalue_factors(triangulation.blocks[0])) {
    const Scalar eigenvalue = as_scalars({companion(f)}, random)[0](0, 0);
    order = lcm(order, expand(units.order(eigenvalue)));
    radical = radical * f;
    largest = std::max(largest, multiplicity);
  }
  narrate("The eigenvalues generate a group of order ", order.get_str(), ".");
  if (largest == 1) return order;

  const FractionMatrix g = simplest_form(generators, triangulation);
  const Index least = index_at_point(g, radical, random);
  Integer killing = 1;
  while (killing < least) killing *= k.characteristic();
  if (killing < largest) {
    const ScaledMatrix nilpotent = evaluate(radical, g.scaled());
    while (killing < largest && !positive_power(nilpotent, killing).is_zero()) {
      killing *= k.characteristic();
    }
  }
  narrate("The unipotent part has order ", killing.get_str(), ".");
  return order * killing;
}

// The relation among the images of the rows divides the minimal polynomial of g.
std::shared_ptr<Lifting> lifting_by_powers(Generators& generators,
                                           const Triangulation& triangulation, const Point& point,
                                           Random& random) {
  const Matrix value = admissible_values(generators, point)[0];
  const auto with_rows = [&](Index count) {
    return std::make_shared<CyclicLifting>(
        generators, point, value, Matrix::random(value.field(), count, value.rows(), random));
  };
  std::shared_ptr<CyclicLifting> lifting = with_rows(1);
  const auto is_characteristic = [&] { return lifting->minimal().length() > value.rows(); };
  if (is_characteristic()) return lifting;
  // So many rows lose a given factor of the value's minimal polynomial with a chance of at most
  // 2^-12.
  const auto enough = static_cast<Index>(std::ceil(12 / value.field().log2_size()));
  if (enough > 1) lifting = with_rows(enough);
  if (is_characteristic() ||
      is_root(simplest_form(generators, triangulation), lifting->minimal(), random))
    return lifting;
  return nullptr;
}

}  // namespace ffmat
