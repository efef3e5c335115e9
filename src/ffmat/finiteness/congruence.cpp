#include "ffmat/finiteness/congruence.hpp"

#include <utility>

#include "ffmat/field/span.hpp"
#include "ffmat/ring/elimination.hpp"
#include "ffmat/support/error.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

constexpr const char* kNoPreimage = "the matrix is not in the image of the group";

class Conjugation : public Section {
 public:
  Conjugation(const PolyMatrix& basis, Embedding embedding, Matrix value, Matrix inverse_value)
      : basis_(basis),
        embedding_(std::move(embedding)),
        value_(std::move(value)),
        inverse_value_(std::move(inverse_value)) {}

  ScaledMatrix preimage(const Matrix& value) override {
    const Matrix conjugate = inverse_value_ * value * value_;
    Matrix constant(embedding_.domain(), conjugate.rows(), conjugate.cols());
    for (Index i = 0; i < constant.rows(); ++i) {
      poll();
      for (Index j = 0; j < constant.cols(); ++j) {
        const std::optional<Scalar> entry = embedding_.preimage(conjugate(i, j));
        if (!entry) throw Error(Error::Kind::kInvalid, kNoPreimage);
        constant.set(i, j, *entry);
      }
    }
    const Stage stage("inverting the basis in which the group is constant");
    if (!inverse_) inverse_ = inverse(basis_);
    if (!inverse_) throw Error(Error::Kind::kInternal, "a basis with a regular value is singular");
    return ScaledMatrix(basis_.numerator() * constant) * *inverse_;
  }

 private:
  ScaledMatrix basis_;
  std::optional<ScaledMatrix> inverse_;  // found at the first use
  Embedding embedding_;
  Matrix value_;
  Matrix inverse_value_;
};

// A basis of the algebra, whose values are independent over k.
class LinearSection : public Section {
 public:
  explicit LinearSection(const Embedding& embedding)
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

class DeferredSection : public Section {
 public:
  DeferredSection(Generators& generators, Point point)
      : generators_(&generators), point_(std::move(point)) {}

  ScaledMatrix preimage(const Matrix& value) override {
    if (!section_) section_ = section_by_linearity(*generators_, point_);
    ensure(section_ != nullptr, "a substitution was taken for faithful");
    return section_->preimage(value);
  }

 private:
  Generators* generators_;
  Point point_;
  std::shared_ptr<Section> section_;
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

std::shared_ptr<Section> section_by_conjugation(const PolyMatrix& basis, const Point& point) {
  Matrix value = basis(point);
  std::optional<Matrix> inverse_value = value.inverse();
  if (!inverse_value) return nullptr;
  return std::make_shared<Conjugation>(basis, point.embedding, std::move(value),
                                       std::move(*inverse_value));
}

std::shared_ptr<Section> section_by_linearity(Generators& generators, const Point& point) {
  const std::vector<Matrix> values = admissible_values(generators, point);
  const Stage stage("comparing the enveloping algebra with its image");
  std::vector<ScaledMatrix> scaled;
  for (const FractionMatrix& generator : generators.read_all()) {
    scaled.push_back(generator.scaled());
  }
  auto section = std::make_shared<LinearSection>(point.embedding);
  section->add(ScaledMatrix(PolyMatrix::identity(generators.ring(), generators.degree())),
               Matrix::identity(point.field(), generators.degree()));
  for (Index i = 0; i < section->dimension(); ++i) {
    for (Index g = 0; g < scaled.size(); ++g) {
      poll();
      if (!section->add(section->element(i) * scaled[g], section->value(i) * values[g])) {
        return nullptr;
      }
    }
  }
  return section;
}

std::shared_ptr<Section> deferred_section_by_linearity(Generators& generators, const Point& point) {
  return std::make_shared<DeferredSection>(generators, point);
}

}  // namespace ffmat
