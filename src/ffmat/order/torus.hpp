// A group of diagonal matrices, by a polycyclic sequence: one element for each diagonal position,
// which is 1 at all earlier positions.
#pragma once

#include <optional>
#include <vector>

#include "ffmat/order/program.hpp"
#include "ffmat/order/units.hpp"

namespace ffmat {

class Torus {
 public:
  struct Element {
    std::vector<Scalar> entries;  // each may have a field of its own
    Label word;
  };

  // Relators are appended to the list, if the program records.
  Torus(Index positions, Units& units, Program& program, std::vector<Label>& relators)
      : steps_(positions), units_(units), program_(program), relators_(relators) {}

  // Tells whether the group grew.
  bool add(Element x);
  Integer order() const;
  // Completes the presentation, after the last element.
  void add_commutators();

 private:
  struct Step {
    Element element;
    Logarithms logarithms;
  };

  Element power(const Element& x, const Integer& exponent);
  Element product(Element x, const Element& y, bool inverted);
  void enlarge(Index position, Element x);

  std::vector<std::optional<Step>> steps_;
  Units& units_;
  Program& program_;
  std::vector<Label>& relators_;
};

}  // namespace ffmat
