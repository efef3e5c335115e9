// A finite group over a function field as triangular sheets over a finite field, and back.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/order/image/division.hpp"
#include "ffmat/order/image/module.hpp"
#include "ffmat/order/image/separation.hpp"
#include "ffmat/order/image/sheets.hpp"

namespace ffmat {

// If the module's action is known, that is the one sheet. Otherwise the sheets are the values, in
// the triangular basis, at points that separate the module.
class FaithfulImage {
 public:
  // Keeps the references. The module is one of these generators.
  FaithfulImage(Generators& generators, const Triangulation& triangulation,
                const InvariantModule& module, Random& random)
      : generators_(generators), triangulation_(triangulation), module_(module), random_(random) {}

  std::vector<Sheets> generators();
  // For the sheets of some elements.
  TriangularImage triangular(std::vector<Sheets> elements);
  // If these sheets are those of an element, then the matrix is that element. Nothing only for a
  // matrix outside the group.
  std::optional<Sheets> sheets(const ScaledMatrix& x);
  // For the sheets of an element.
  ScaledMatrix lift(const Sheets& sheets);

 private:
  struct Points {
    Separation separation;
    Sheets basis;  // in which the values are the sheets
    Sheets inverse;
  };

  Points& points();
  std::optional<Points> find_points(const Embedding& embedding,
                                    const std::vector<FractionMatrix>& generators);

  Generators& generators_;
  const Triangulation& triangulation_;
  const InvariantModule& module_;
  Random& random_;
  std::optional<Points> points_;
  std::optional<Division> division_;
};

}  // namespace ffmat
