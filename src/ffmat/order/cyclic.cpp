// Let s be the product of the distinct irreducible factors of the characteristic polynomial of g,
// and m the order of t modulo s. Then g^m - 1 is s(g) times a unit that commutes with it, so the
// order of g is m times the least power of p that kills s(g).
#include "ffmat/order/cyclic.hpp"

#include <algorithm>

#include "ffmat/finiteness/site.hpp"
#include "ffmat/order/block.hpp"

namespace ffmat {
namespace {

Matrix companion(const DensePoly& f) {
  const Index n = f.length() - 1;
  Matrix m(f.field(), n, n);
  for (Index i = 0; i < n; ++i) {
    if (i + 1 < n) m.set(i, i + 1, f.field().one());
    m.set(n - 1, i, -f[i]);
  }
  return m;
}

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

// How often s(g) must be applied to kill a random vector at a point: a lower bound for the matrix.
Index index_at_point(const FractionMatrix& g, const DensePoly& s, Random& random) {
  const Site site = Site::random({g}, 6, random);
  const Vector coefficients = site.point.embedding(s.coefficients());
  Index index = 0;
  for (Vector v = Vector::random(site.point.field(), g.rows(), random); !v.is_zero(); ++index) {
    Vector image = v;
    for (Index i = s.length() - 1; i-- > 0;) {
      poll();
      image = image * site.values[0];
      image.add_multiple(coefficients[i], v);
    }
    v = std::move(image);
  }
  return index;
}

// After Paterson and Stockmeyer: Horner's rule in g^s, with combinations of the lower powers.
ScaledMatrix evaluate(const DensePoly& f, const ScaledMatrix& g) {
  std::vector<ScaledMatrix> powers{ScaledMatrix(PolyMatrix::identity(g.ring(), g.rows())), g};
  while (powers.size() * powers.size() <= f.length()) powers.push_back(g * powers.back());
  const Index step = powers.size() - 1;
  std::optional<ScaledMatrix> value;
  // The highest part may use g^s too.
  for (Index part = (std::max<Index>(f.length(), 2) - 2) / step + 1; part-- > 0;) {
    Vector coefficients(f.field(), step + 1);
    for (Index i = 0; i < (value ? step : step + 1); ++i) coefficients.set(i, f[part * step + i]);
    const ScaledMatrix low = combine(coefficients, powers);
    value = value ? powers[step] * *value + low : low;
  }
  return *value;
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

CyclicLifting::CyclicLifting(Generators& generators, Point point, Random& random)
    : generators_(&generators),
      point_(std::move(point)),
      value_(admissible_values(generators, point_)[0]),
      span_(point_.embedding.domain()) {
  spin(Matrix::random(value_.field(), 1, value_.rows(), random));
  is_exact_ = has_cyclic_vector();
}

void CyclicLifting::spin(Matrix rows) {
  Span span(point_.embedding.domain());
  for (Matrix m = rows; span.add(point_.embedding.coordinates(m.entries()));) m = m * value_;
  span_ = std::move(span);
  rows_ = std::move(rows);
}

ScaledMatrix CyclicLifting::preimage(const Matrix& value) {
  if (!is_exact_) spin(Matrix::identity(value_.field(), value_.rows()));
  is_exact_ = true;
  const Vector image = point_.embedding.coordinates((rows_ * value).entries());
  const DensePoly f(span_.coordinates(image).value_or(Vector(image.field(), 0)));
  return checked(evaluate(f, generators_->read_whole(0).scaled()), point_, value);
}

}  // namespace ffmat
