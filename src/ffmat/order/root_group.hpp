// The search for a root group: all transvections v -> v + t (v . axis) centre, for t in the field.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/field/span.hpp"
#include "ffmat/order/sampler.hpp"
#include "ffmat/order/units.hpp"

namespace ffmat {

// Transvections of the group with one centre. They multiply by adding their axes.
class RootGroup {
 public:
  // From a transvection.
  explicit RootGroup(const Labelled& first);

  const Vector& centre() const { return centre_; }
  const Vector& axis() const { return axis_; }
  void add(const Vector& axis, Label word);
  // Whether every multiple of the first axis is reached.
  bool is_full() const;
  // For a full one.
  Label word(const Scalar& t, Program& program) const;

 private:
  Vector centre_;
  Vector axis_;
  Span span_;  // of the axes, over the prime field
  std::vector<Label> words_;
};

// A full root group, if one of so many random elements leads to it. In a group that contains
// SL(d, q), about one element in d does. Takes a discrete logarithm only if the program records.
std::optional<RootGroup> find_root_group(Sampler& sampler, Index elements, Units& units,
                                         Program& program, Random& random);

}  // namespace ffmat
