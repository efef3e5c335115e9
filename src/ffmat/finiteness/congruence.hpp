// Substituting a point in a group, and undoing that where it is faithful.
#pragma once

#include <memory>
#include <vector>

#include "ffmat/finiteness/decision.hpp"

namespace ffmat {

// The values of the generators. kInvalid if one of them, or its inverse, has a pole at the point.
std::vector<Matrix> admissible_values(Generators& generators, const Point& point);

// The inverse of a substitution on the enveloping algebra over k of a finite group. That it exists
// proves the substitution faithful.
class Section {
 public:
  Section() = default;
  virtual ~Section() = default;
  Section(const Section&) = delete;
  Section& operator=(const Section&) = delete;

  // For the value of an element of the algebra. Another matrix may get kInvalid.
  virtual ScaledMatrix preimage(const Matrix& value) = 0;
};

// For a basis in which all generators are constant: substitution is then a conjugation. Null if
// the basis is singular at the point. Costs one evaluation.
std::shared_ptr<Section> section_by_conjugation(const PolyMatrix& basis, const Point& point);

// For an admissible point of any finite group. Null if substitution is not injective on the
// algebra. Costs a product for each generator and each dimension of the algebra.
std::shared_ptr<Section> section_by_linearity(Generators& generators, const Point& point);

// The same for a point that is known to be faithful, with all work put off until the first use. The
// generators must outlive it.
std::shared_ptr<Section> deferred_section_by_linearity(Generators& generators, const Point& point);

}  // namespace ffmat
