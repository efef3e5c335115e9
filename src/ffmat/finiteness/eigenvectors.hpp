// Vectors that are likely to generate small modules: those that a factor of the minimal polynomial
// of an element t of the algebra kills. They are combinations of u, t u, t^2 u, ... for a constant
// vector u, with coefficients that are found at a point.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/finiteness/flag.hpp"

namespace ffmat {

class Eigenvectors {
 public:
  // Tries a few elements at the site, and keeps the one that promises the smallest new module.
  Eigenvectors(const Flag& flag, const Site& site, const FlagValue& value, Random& random);

  // The element, if it has shown a characteristic polynomial that is not constant.
  std::optional<AlgebraElement> witness() const;
  Index count() const { return choice_.factors.size(); }
  // For factor i, f^e, the columns f^(e-1)(t) v, ..., f(t) v, v, where f^e(t) v lies in W.
  // Nothing if v seems to lie in W + L. Factors of low degree come first.
  std::optional<PolyMatrix> chain(Index i, const FlagValue& value);

 private:
  struct Choice {
    AlgebraElement element;
    bool is_witness = false;
    Vector start;
    Matrix values;  // of u, t u, ... as rows
    DensePoly minimal;
    std::vector<Factor> factors;
    Index nullity = ~Index{0};  // estimated, for the best factor
  };

  Choice examine(AlgebraElement element, const Site& site, const FlagValue& value,
                 Random& random) const;
  PolyMatrix krylov_columns() const;
  PolyMatrix guess_krylov_columns(const ScaledMatrix& t) const;

  const Flag& flag_;
  Point point_;
  Embedding embedding_;
  Choice choice_;
  std::optional<PolyMatrix> krylov_;
};

}  // namespace ffmat
