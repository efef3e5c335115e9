#include "ffmat/finiteness/congruence.hpp"

#include <utility>

#include "ffmat/field/span.hpp"
#include "ffmat/support/error.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

constexpr const char* kNoPreimage = "the matrix is not in the image of the group";

// A basis of the algebra, whose values are independent over k.
class LinearLifting : public Lifting {
 public:
  explicit LinearLifting(const Embedding& embedding)
      : embedding_(embedding), span_(embedding.domain()) {}

  Index dimension() const { return basis_.size(); }
  const ScaledMatrix& element(Index i) const { return basis_[i]; }
  const Matrix& value(Index i) const { return values_[i]; }

  // False if the value depends on those of the basis, and the element does not in the same way.
  bool add(ScaledMatrix element, Matrix value) {
    const auto coordinates = span_.coordinates_or_add(embedding_.coordinates(value.entries()));
    if (coordinates) return combine(*coordinates, basis_) == element;
    basis_.push_back(std::move(element));
    values_.push_back(std::move(value));
    return true;
  }

  ScaledMatrix preimage(const Matrix& value) override {
    const auto coordinates = span_.coordinates(embedding_.coordinates(value.entries()));
    if (!coordinates) throw Error(Error::Kind::kInvalid, kNoPreimage);
    return combine(*coordinates, basis_);
  }

 private:
  Embedding embedding_;
  Span span_;
  std::vector<ScaledMatrix> basis_;
  std::vector<Matrix> values_;
};

}  // namespace

std::vector<Matrix> admissible_values(Generators& generators, const Point& point) {
  const Stage stage("substituting a point");
  std::vector<Matrix> values;
  for (Index g = 0; g < generators.count(); ++g) {
    poll();
    const FractionMatrix generator = generators.read_whole(g);
    std::optional<Matrix> value = generator(point);
    // A denominator may vanish only because its fraction is not in lowest terms.
    if (!value) value = generator.scaled()(point);
    if (!value || value->rank() < value->rows()) {
      throw Error(Error::Kind::kInvalid, concat("the point is not admissible: it is a pole of ",
                                                value ? "the inverse of " : "", "generator ", g));
    }
    values.push_back(std::move(*value));
  }
  return values;
}

ScaledMatrix Lifting::checked(ScaledMatrix m, const Point& point, const Matrix& value) {
  require(m(point) == value, kNoPreimage);
  return m;
}

std::shared_ptr<Lifting> lifting_by_linearity(Generators& generators, const Point& point) {
  const std::vector<Matrix> values = admissible_values(generators, point);
  const Stage stage("comparing the enveloping algebra with its image");
  std::vector<ScaledMatrix> scaled;
  for (const FractionMatrix& generator : generators.read_all()) {
    scaled.push_back(generator.scaled());
  }
  auto lifting = std::make_shared<LinearLifting>(point.embedding);
  lifting->add(ScaledMatrix(PolyMatrix::identity(generators.ring(), generators.degree())),
               Matrix::identity(point.field(), generators.degree()));
  for (Index i = 0; i < lifting->dimension(); ++i) {
    for (Index g = 0; g < scaled.size(); ++g) {
      poll();
      if (!lifting->add(lifting->element(i) * scaled[g], lifting->value(i) * values[g])) {
        return nullptr;
      }
    }
  }
  return lifting;
}

}  // namespace ffmat
