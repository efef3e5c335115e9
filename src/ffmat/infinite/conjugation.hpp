// The action of a group on all n x n matrices by conjugation. A space of matrices is a PolyMatrix
// with one of them in each row, so the exact work is linear algebra in n^2 columns.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/infinite/tori.hpp"

namespace ffmat {

// Invertible generators, in the forms for evaluation and for arithmetic.
class ExactGroup {
 public:
  explicit ExactGroup(std::vector<FractionMatrix> generators);

  const std::vector<FractionMatrix>& generators() const { return generators_; }
  const Ring& ring() const { return generators_[0].ring(); }
  Index count() const { return generators_.size(); }
  Index degree() const { return generators_[0].rows(); }
  const ScaledMatrix& letter(Index letter);
  PolyMatrix multiple_of(const Letters& word);  // by a scalar

 private:
  std::vector<FractionMatrix> generators_;
  std::vector<ScaledMatrix> letters_;  // an inverse is empty until it is needed
};

// A space that conjugation keeps, and on which it is a finite group. It holds a matrix with a
// cyclic vector, so the kernel of that action is abelian.
struct FiniteAction {
  PolyMatrix space;
  std::vector<FractionMatrix> action;  // on its rows
};

// What is returned is proven. In a virtually abelian group the search mostly succeeds, with the
// centraliser of the identity component. If asked, the space must hold the generators too.
std::optional<FiniteAction> find_finite_action(ExactGroup& group, bool with_generators, Index round,
                                               Random& random);

// Most likely a random element of the algebra that the torus of a random word spans.
PolyMatrix guess_toral_element(ExactGroup& group, Index round, Random& random);

// Whether the matrices generate a finite group.
bool is_finite_group(const std::vector<FractionMatrix>& generators, Random& random);

// Where the values of a large field stand in for generic ones.
constexpr double kGenericBits = 16;

}  // namespace ffmat
