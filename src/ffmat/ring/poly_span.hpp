// A space of polynomials over the constants, which grows one polynomial at a time.
#pragma once

#include <map>
#include <vector>

#include "ffmat/field/span.hpp"
#include "ffmat/ring/ring.hpp"

namespace ffmat {

class PolySpan {
 public:
  explicit PolySpan(const Ring& ring) : ring_(&ring), span_(ring.field()) {}

  // Those that were outside the space when they were added.
  const std::vector<Poly>& basis() const { return basis_; }
  // Costs the dimension times the number of monomials that have occurred.
  void add(const Poly& f);

 private:
  const Ring* ring_;
  std::map<std::vector<Exponent>, Index> monomials_;
  Span span_;
  std::vector<Poly> basis_;
};

}  // namespace ffmat
