// An element 1 + N is kept as N. Its layer is the least difference of heights among the entries of
// N. On a layer, multiplying elements adds those entries, so each layer is a vector space.
#include "ffmat/order/unipotent_kernel.hpp"

#include <algorithm>
#include <deque>

#include "ffmat/field/span.hpp"
#include "ffmat/order/limits.hpp"

namespace ffmat {
namespace {

PolyMatrix unipotent_product(const PolyMatrix& a, const PolyMatrix& b) { return a + b + a * b; }

// The elements of one layer whose leading entries are a basis over the prime field.
struct Layer {
  CoefficientIndex leading;
  Span span;
  std::vector<const PolyMatrix*> basis;
};

// Once conjugates, p-th powers and commutators with the normal generators all sift, the layers from
// each one down form a normal subgroup, with elementary abelian steps.
class Closure {
 public:
  Closure(const GradedGenerators& generators, const std::vector<GradedMatrix>& inverses)
      : generators_(generators.matrices), inverses_(inverses), k_(inverses[0].diagonal.field()) {
    const std::vector<Index>& heights = generators.heights;
    layers_.assign(*std::max_element(heights.begin(), heights.end()),
                   Layer{{}, Span(Field::of_degree(k_.characteristic(), 1)), {}});
    for (Index i = 0; i < heights.size(); ++i) {
      for (Index j = 0; j < heights.size(); ++j) {
        if (heights[j] > heights[i])
          layers_[heights[j] - heights[i] - 1].leading.add_position(i, j);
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
      const GradedMatrix graded{Matrix(k_, element.rows(), element.rows()), element};
      for (Index g = 0; g < generators_.size(); ++g) {
        PolyMatrix conjugate = (inverses_[g] * graded * generators_[g]).upper;
        if (conjugate != element) sift(std::move(conjugate));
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
      const std::optional<Vector> coordinates =
          layer.span.coordinates_or_add(prime_digits(layer.leading(n)));
      if (!coordinates) {
        layer.basis.push_back(&elements_.emplace_back(std::move(n), depth).first);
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
          terms.push_back(*layer.basis[i]);
        } else {
          n = unipotent_product(n, unipotent_power(*layer.basis[i], exponent));
        }
      }
      if (terms.size() > 1) n = combine(coefficients, terms);
    }
    ensure(n.is_zero(), "an element of the kernel has an entry outside all layers");
  }

  void check_limits(const Layer& layer) {
    if (dimension() > settings().kernel_dimension) {
      throw past_limit("the unipotent kernel has a larger dimension", "kernel_dimension",
                       settings().kernel_dimension);
    }
    const PolyMatrix& last = elements_.back().first;
    bytes_ += sizeof(Word) * (last.size() * k_.words() + 2 * last.entries().size() +
                              2 * layer.leading.size() * k_.degree());
    if (bytes_ > settings().memory) throw past_memory("the unipotent kernel");
  }

  const std::vector<GradedMatrix>& generators_;
  const std::vector<GradedMatrix>& inverses_;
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
  std::vector<GradedMatrix> inverses;
  inverses.reserve(generators.matrices.size());
  for (const GradedMatrix& m : generators.matrices) inverses.push_back(m.inverse());
  Closure closure(generators, inverses);
  program.evaluate(relators, generators.matrices, inverses, [&](Label, const GradedMatrix& value) {
    ensure(value.diagonal.is_identity(), "a relator is not trivial on the diagonal blocks");
    closure.add_normal_generator(value.upper);
  });
  return closure.dimension();
}

// The kernel lies in 1 + J, where J is the part of the algebra that vanishes on the diagonal.
bool is_kernel_at_most(const GradedGenerators& generators, Index dimension) {
  const Stage stage("bounding the unipotent kernel");
  const GradedMatrix& first = generators.matrices[0];
  const Field& k = first.diagonal.field();
  const std::vector<Index>& heights = generators.heights;
  const Index n = heights.size();
  CoefficientIndex upper;
  for (Index e = 0; e < n * n; ++e) {
    if (heights[e % n] > heights[e / n]) upper.add_position(e / n, e % n);
  }
  Span algebra(k);
  Span diagonals(k);
  std::deque<GradedMatrix> queue{{Matrix::identity(k, n), PolyMatrix(first.upper.ring(), n, n)}};
  for (; !queue.empty(); queue.pop_front()) {
    const GradedMatrix& x = queue.front();
    std::vector<Word> all = x.diagonal.entries().words();
    const Vector above = upper(x.upper);
    all.insert(all.end(), above.words().begin(), above.words().end());
    const Index bytes = 4 * sizeof(Word) * all.size() * algebra.dimension();
    if (!algebra.add(Vector(k, std::move(all)))) continue;
    diagonals.add(x.diagonal.entries());
    if ((algebra.dimension() - diagonals.dimension()) * k.degree() > dimension ||
        bytes > settings().memory) {
      return false;
    }
    for (const GradedMatrix& g : generators.matrices) queue.push_back(x * g);
  }
  return true;
}

}  // namespace ffmat
