// An element 1 + N is kept as N. Its layer is the least difference of heights among the entries of
// N. On a layer, multiplying elements adds those entries, so each layer is a vector space.
#include "ffmat/order/unipotent_kernel.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "ffmat/field/span.hpp"
#include "ffmat/order/limits.hpp"

namespace ffmat {
namespace {

PolyMatrix unipotent_product(const PolyMatrix& a, const PolyMatrix& b) { return a + b + a * b; }

// The binomial series, which ends. The exponent may be negative.
PolyMatrix unipotent_power(const PolyMatrix& n, const Integer& exponent) {
  if (exponent == 1) return n;
  const Field& k = n.ring().field();
  Vector coefficients(k, 0);
  std::vector<PolyMatrix> powers{n};
  for (Integer binomial = exponent;;) {
    coefficients.push_back(k.integer(mpz_fdiv_ui(binomial.get_mpz_t(), k.characteristic())));
    binomial = binomial * (exponent - powers.size()) / (powers.size() + 1);
    if (binomial == 0 || powers.back().is_zero()) return combine(coefficients, powers);
    powers.push_back(powers.back() * n);
  }
}

PolyMatrix triangular_inverse(const PolyMatrix& m, const std::vector<Index>& heights) {
  const Ring& ring = m.ring();
  Matrix diagonal(ring.field(), m.rows(), m.rows());
  for (Index i = 0; i < m.rows(); ++i) {
    for (Index j = 0; j < m.rows(); ++j) {
      if (heights[i] != heights[j] || m(i, j).is_zero()) continue;
      diagonal.set(i, j, ring.leading_coefficient(m(i, j)));
    }
  }
  const PolyMatrix back(ring, diagonal.inverse().value());
  return back + unipotent_power(back * m - PolyMatrix::identity(ring, m.rows()), -1) * back;
}

// The elements of one layer whose leading entries are a basis.
class Layer {
 public:
  explicit Layer(const Field& k) : span_(Field::of_degree(k.characteristic(), 1)) {}

  void add_position(Index i, Index j) { positions_.emplace_back(i, j); }
  const PolyMatrix& operator[](Index i) const { return *basis_[i]; }
  Index length() const { return length_; }

  // The coordinates of the leading entries. Nothing if they are new, and n must then be added.
  std::optional<Vector> coordinates_or_extend(const PolyMatrix& n) {
    const Ring& ring = n.ring();
    const Field& k = ring.field();
    Vector digits(Field::of_degree(k.characteristic(), 1), length_);
    std::vector<Exponent> key(ring.variables() + 1);
    for (const auto& [i, j] : positions_) {
      ++key.back();
      if (n(i, j).is_zero()) continue;
      const Terms terms = ring.terms(n(i, j));
      for (Index t = 0; t < terms.coefficients.size(); ++t) {
        std::copy_n(&terms.exponents[t * ring.variables()], ring.variables(), key.begin());
        const auto [column, is_new] = columns_.try_emplace(key, length_);
        if (is_new) digits.resize(length_ += k.degree());
        k.unpack(digits.data(column->second), terms.coefficients.data(t), 1);
      }
    }
    return span_.coordinates_or_add(std::move(digits));
  }
  void add(const PolyMatrix& n) { basis_.push_back(&n); }

 private:
  std::vector<std::pair<Index, Index>> positions_;
  std::map<std::vector<Exponent>, Index> columns_;  // by monomial and position
  Index length_ = 0;
  Span span_;
  std::vector<const PolyMatrix*> basis_;
};

// Once conjugates, p-th powers and commutators with the normal generators all sift, the layers from
// each one down form a normal subgroup, with elementary abelian steps.
class Closure {
 public:
  Closure(const GradedGenerators& generators, const std::vector<PolyMatrix>& inverses)
      : generators_(generators.matrices), inverses_(inverses), k_(inverses[0].ring().field()) {
    const std::vector<Index>& heights = generators.heights;
    layers_.assign(*std::max_element(heights.begin(), heights.end()), Layer(k_));
    for (Index i = 0; i < heights.size(); ++i) {
      for (Index j = 0; j < heights.size(); ++j) {
        if (heights[j] > heights[i]) layers_[heights[j] - heights[i] - 1].add_position(i, j);
      }
    }
  }

  Index dimension() const { return elements_.size(); }

  void add_normal_generator(const PolyMatrix& n) {
    Index next = dimension();
    sift(n);
    if (next == dimension()) return;
    normal_generators_.push_back(next);
    for (Index i = 0; i < next; ++i) sift_commutator(i, next);
    for (; next < dimension(); ++next) {
      const PolyMatrix& element = elements_[next].first;
      for (Index g = 0; g < generators_.size(); ++g) {
        const PolyMatrix moved = element * generators_[g];
        if (moved != generators_[g] * element) sift(inverses_[g] * moved);
      }
      for (const Index other : normal_generators_) sift_commutator(next, other);
      if (k_.characteristic() <= layers_.size() / elements_[next].second) {
        sift(unipotent_power(element, k_.characteristic()));
      }
    }
  }

 private:
  void sift_commutator(Index i, Index j) {
    const auto& [a, layer_a] = elements_[i];
    const auto& [b, layer_b] = elements_[j];
    if (layer_a + layer_b > layers_.size()) return;
    const PolyMatrix reversed = b * a;
    const PolyMatrix difference = a * b - reversed;
    if (difference.is_zero()) return;
    sift(difference + unipotent_power(a + b + reversed, -1) * difference);
  }

  void sift(PolyMatrix n) {
    for (Index depth = 1; depth <= layers_.size() && !n.is_zero(); ++depth) {
      Layer& layer = layers_[depth - 1];
      const std::optional<Vector> coordinates = layer.coordinates_or_extend(n);
      if (!coordinates) {
        layer.add(elements_.emplace_back(std::move(n), depth).first);
        return check_limits(layer);
      }
      // In the lower half of the layers all products of entries vanish.
      const bool is_linear = 2 * depth > layers_.size();
      Vector coefficients = Vector::unit(k_, 1, 0);
      std::vector<PolyMatrix> terms{n};
      for (Index i = 0; i < coordinates->size(); ++i) {
        if (*coordinates->data(i) == 0) continue;
        const Word exponent = k_.characteristic() - *coordinates->data(i);
        if (is_linear) {
          coefficients.push_back(k_.integer(exponent));
          terms.push_back(layer[i]);
        } else {
          n = unipotent_product(n, unipotent_power(layer[i], exponent));
        }
      }
      if (terms.size() > 1) n = combine(coefficients, terms);
    }
    ensure(n.is_zero(), "a relator is not trivial on the diagonal blocks");
  }

  void check_limits(const Layer& layer) {
    if (dimension() > settings().kernel_dimension) {
      throw past_limit("the unipotent kernel has a larger dimension", "kernel_dimension",
                       settings().kernel_dimension);
    }
    const PolyMatrix& last = elements_.back().first;
    bytes_ +=
        sizeof(Word) * (last.size() * k_.words() + 2 * last.entries().size() + 2 * layer.length());
    if (bytes_ > settings().memory) throw past_memory("the unipotent kernel");
  }

  const std::vector<PolyMatrix>& generators_;
  const std::vector<PolyMatrix>& inverses_;
  const Field& k_;
  std::vector<Layer> layers_;
  std::deque<std::pair<PolyMatrix, Index>> elements_;  // each with its layer, counted from 1
  std::vector<Index> normal_generators_;
  Index bytes_ = 0;
};

}  // namespace

Index kernel_dimension(const GradedGenerators& generators, const Program& program,
                       const std::vector<Label>& relators) {
  const Stage stage("counting the unipotent kernel");
  const std::vector<PolyMatrix>& matrices = generators.matrices;
  std::vector<PolyMatrix> inverses;
  inverses.reserve(matrices.size());
  for (const PolyMatrix& m : matrices)
    inverses.push_back(triangular_inverse(m, generators.heights));
  Closure closure(generators, inverses);
  const PolyMatrix identity = PolyMatrix::identity(matrices[0].ring(), matrices[0].rows());
  program.evaluate(relators, matrices, inverses, [&](Label /*word*/, const PolyMatrix& value) {
    closure.add_normal_generator(value - identity);
  });
  return closure.dimension();
}

}  // namespace ffmat
