#include "ffmat/order/special_linear.hpp"

namespace ffmat {
namespace {

constexpr Index kSpareTries = 40;

}  // namespace

Integer special_linear_order(Index degree, const Field& field) {
  const Integer q = size_of(field);
  Integer order = power(q, degree * (degree - 1) / 2);
  for (Index i = 2; i <= degree; ++i) order *= power(q, i) - 1;
  return order;
}

std::optional<ElementaryMatrices> ElementaryMatrices::find(Sampler& sampler, Index effort,
                                                           Units& units, Program& program,
                                                           Random& random) {
  const Index d = sampler.next().matrix.rows();
  for (Index attempt = 0; attempt < effort; ++attempt) {
    std::optional<RootGroup> root = find_root_group(sampler, 2 * d, units, program, random);
    if (!root) continue;
    ElementaryMatrices found(std::move(*root));
    if (found.find_basis(sampler) && found.find_axes(sampler, program)) return found;
  }
  return std::nullopt;
}

ElementaryMatrices::Conjugate ElementaryMatrices::conjugate(Labelled g) const {
  Vector centre = root_.centre() * g.matrix;
  Vector axis = g.matrix.inverse().value() * root_.axis();
  return {std::move(g), std::move(centre), std::move(axis)};
}

bool ElementaryMatrices::find_basis(Sampler& sampler) {
  const Index d = root_.centre().size();
  Span span(root_.centre().field());
  std::vector<Vector> rows;
  for (Index i = 0; i < 2 * d + kSpareTries && rows.size() < d; ++i) {
    Labelled g = sampler.next();
    if (!span.add(root_.centre() * g.matrix)) continue;
    frame_.push_back(conjugate(std::move(g)));
    rows.push_back(frame_.back().centre);
  }
  if (rows.size() < d) return false;
  basis_ = Matrix::from_rows(root_.centre().field(), d, rows);
  inverse_ = basis_.inverse().value();
  return true;
}

// With d - 1 independent axes the group has all transvections with this centre, and so with each
// centre of the basis.
bool ElementaryMatrices::find_axes(Sampler& sampler, Program& program) {
  const Index d = basis_.rows();
  if (axes_.add(root_.axis())) axis_movers_.push_back(0);
  for (Index failures = 0; axes_.dimension() + 1 < d; ++failures) {
    if (failures > kSpareTries) return false;
    Conjugate group = conjugate(sampler.next());
    if (move_to_centre(group, program) && axes_.add(group.axis)) {
      axis_movers_.push_back(group.by.word);
      failures = 0;
    }
  }
  return true;
}

// Conjugates further by root elements of the frame. Each sets one coordinate of the centre, if its
// axis does not vanish there. Keeps the word, but not the matrix, up to date.
bool ElementaryMatrices::move_to_centre(Conjugate& group, Program& program) const {
  Vector missing = root_.centre();
  missing -= group.centre;
  missing = missing * inverse_;
  for (bool moved = true; moved;) {
    moved = false;
    for (Index i = 0; i < frame_.size(); ++i) {
      if (missing[i].is_zero()) continue;
      const Conjugate& mover = frame_[i];
      const Scalar pairing = dot(group.centre, mover.axis);
      if (pairing.is_zero()) continue;
      const Scalar t = missing[i] / pairing;
      group.centre.add_multiple(missing[i], mover.centre);
      group.axis.add_multiple(-t * dot(mover.centre, group.axis), mover.axis);
      group.by.word =
          program.product(group.by.word, program.conjugate(root_.word(t, program), mover.by.word));
      missing.set(i, t.field().zero());
      moved = true;
    }
  }
  return group.centre == root_.centre();
}

Label ElementaryMatrices::word(Index i, Index j, const Scalar& t, Program& program) const {
  const Labelled& g = frame_[j].by;
  const Vector coefficients = axes_.coordinates(g.matrix * inverse_.column(i)).value();
  Label result = 0;
  for (Index a = 0; a < axis_movers_.size(); ++a) {
    const Label factor = root_.word(t * coefficients[a], program);
    result = program.product(result, program.conjugate(factor, axis_movers_[a]));
  }
  return program.conjugate(result, g.word);
}

}  // namespace ffmat
