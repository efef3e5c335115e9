// Recognising that a group contains SL(d, q), by finding every elementary matrix in it. So a "yes"
// is a proof, and rests on no classification.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/order/root_group.hpp"

namespace ffmat {

Integer special_linear_order(Index degree, const Field& field);

class ElementaryMatrices {
 public:
  // Nothing if a search of this effort fails. With SL(d, q) inside, each unit of effort succeeds
  // with a fair chance.
  static std::optional<ElementaryMatrices> find(Sampler& sampler, Index effort, Units& units,
                                                Program& program, Random& random);

  // The rows on which the matrices are elementary.
  const Matrix& basis() const { return basis_; }
  // A word for the identity plus t at (i, j).
  Label word(Index i, Index j, const Scalar& t, Program& program) const;

 private:
  // A conjugate of the root group.
  struct Conjugate {
    Labelled by;
    Vector centre;
    Vector axis;
  };

  explicit ElementaryMatrices(RootGroup root)
      : root_(std::move(root)), axes_(root_.axis().field()) {}
  Conjugate conjugate(Labelled g) const;
  bool find_basis(Sampler& sampler);
  bool find_axes(Sampler& sampler, Program& program);
  bool move_to_centre(Conjugate& group, Program& program) const;

  RootGroup root_;
  std::vector<Conjugate> frame_;  // their centres are the basis
  Matrix basis_;
  Matrix inverse_;
  Span axes_;                       // of conjugates that have the centre of the root group itself
  std::vector<Label> axis_movers_;  // what conjugates it to those
};

}  // namespace ffmat
