#include "ffmat/order/order.hpp"

#include "ffmat/order/cyclic.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

std::unique_ptr<Generators> as_constants(const std::vector<Matrix>& generators) {
  std::vector<FractionMatrix> constant;
  constant.reserve(generators.size());
  for (const Matrix& m : generators) {
    require(m.rank() == m.rows(), "each generator must be invertible");
    constant.emplace_back(PolyMatrix(Ring::get(m.field(), 1), m));
  }
  return std::make_unique<StoredGenerators>(std::move(constant));
}

class ModuleLifting : public Lifting {
 public:
  ModuleLifting(Generators& generators, Separation separation)
      : separation_(std::move(separation)), division_(generators, separation_.square()) {}

  ScaledMatrix preimage(const Matrix& value) override {
    return checked(division_(separation_.images({value})), separation_.points()[0], value);
  }

 private:
  Separation separation_;
  Division division_;
};

}  // namespace

Structure::Structure(Generators& generators, Triangulation triangulation, Factorer factorer)
    : generators_(&generators),
      triangulation_(std::move(triangulation)),
      units_(std::move(factorer)) {}

Structure::Structure(const std::vector<Matrix>& generators, Factorer factorer)
    : stored_(as_constants(generators)),
      generators_(stored_.get()),
      triangulation_{
          PolyMatrix::identity(stored_->ring(), stored_->degree()), {stored_->degree()}, {}, true},
      units_(std::move(factorer)) {
  for (const Matrix& m : generators) triangulation_.blocks.push_back({m});
}

const InvariantModule& Structure::module() {
  if (!module_) module_ = invariant_module(*generators_, triangulation_, random_);
  return *module_;
}

FaithfulImage& Structure::image() {
  if (!image_) image_.emplace(*generators_, triangulation_, module(), random_);
  return *image_;
}

TriangularGroup& Structure::group() {
  const Stage stage("finding the order");
  if (!group_) group_.emplace(image().generators(), units_, random_);
  return *group_;
}

Integer Structure::order() {
  const Stage stage("finding the order");
  if (generators_->count() > 1 || group_) return group().order();
  return cyclic_order(*generators_, triangulation_, units_, random_);
}

bool Structure::contains(const ScaledMatrix& x) {
  const std::optional<Sheets> sheets = image().sheets(x);
  return sheets && group().contains(*sheets);
}

std::optional<Words> Structure::word(const Sheets& sheets) {
  const std::optional<Label> label = group().word(sheets);
  if (!label) return std::nullopt;
  return group().words({*label});
}

std::optional<Words> Structure::word(const ScaledMatrix& x) {
  const std::optional<Sheets> sheets = image().sheets(x);
  return sheets ? word(*sheets) : std::nullopt;
}

std::optional<Words> Structure::word(const Matrix& x) { return word(Sheets{{x}}); }

Words Structure::relators() { return group().words(group().relators()); }

Sheets Structure::random_sheets() {
  if (!evaluator_) evaluator_.emplace(group().evaluator(image().generators().generators));
  return {(*evaluator_)(group().random_word())};
}

ScaledMatrix Structure::value(const Words& word) {
  Program program(generators_->count());
  std::vector<Label> lines = {0};
  tree::Group generators;
  for (Sheets& g : image().generators().generators) {
    lines.push_back(program.generator(generators.size()));
    generators.push_back({std::move(g.matrices), lines.back()});
  }
  const auto line = [&](Label label) {
    const auto index = static_cast<Index>(std::abs(label));
    require(index < lines.size(), "a step of the program uses a label that is not yet defined");
    return label < 0 ? -lines[index] : lines[index];
  };
  for (const auto& [a, b] : word.steps) lines.push_back(program.product(line(a), line(b)));
  require(word.outputs.size() == 1, "the program must have one output");
  return image().lift({tree::Evaluator(generators, program)(line(word.outputs[0]))});
}

std::shared_ptr<Lifting> Structure::lifting(const Point& point) {
  // The powers of one generator cost far less than the inverse of the basis that they spin.
  const bool is_cyclic = generators_->count() == 1;
  std::shared_ptr<CyclicLifting> by_powers;
  if (is_cyclic) {
    by_powers = std::make_shared<CyclicLifting>(*generators_, point, random_);
    if (by_powers->has_cyclic_vector()) return by_powers;
  }
  const PolyMatrix& basis = module().basis;
  if (basis.cols() > basis.rows() * point.embedding.degree()) return nullptr;
  Separation separation(basis);
  if (!separation.add(point) || !separation.is_complete()) return nullptr;
  if (is_cyclic) return by_powers;
  return std::make_shared<ModuleLifting>(*generators_, std::move(separation));
}

Integer group_order(const std::vector<Matrix>& generators, const Factorer& factorer,
                    Random& random) {
  Structure structure(generators, factorer);
  structure.seed(Random(random.next()));
  return structure.order();
}

}  // namespace ffmat
