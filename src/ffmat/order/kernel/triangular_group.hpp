// A triangular group over a finite field: the tree of its diagonal blocks, and the kernel below.
#pragma once

#include <memory>
#include <vector>

#include "ffmat/order/kernel/kernel.hpp"
#include "ffmat/order/kernel/triangular_form.hpp"
#include "ffmat/order/tree/evaluator.hpp"
#include "ffmat/order/tree/tree.hpp"

namespace ffmat {

// Words as a program of their own. With r generators, the labels 1 to r are those, their negatives
// the inverses, r + 1 + i is the product of the two labels of step i, and 0 is the empty word.
struct Words {
  std::vector<std::pair<Label, Label>> steps;
  std::vector<Label> outputs;
};

class TriangularGroup {
 public:
  // Keeps the references. kUnsupported, naming the limit, for a group that is out of reach.
  TriangularGroup(TriangularImage image, Units& units, Random& random);
  TriangularGroup(const TriangularGroup&) = delete;
  TriangularGroup& operator=(const TriangularGroup&) = delete;

  Integer order() const;
  // These take sheets of the image's size.
  bool contains(const Sheets& sheets);
  std::optional<Label> word(const Sheets& sheets);
  std::vector<Label> relators();  // a presentation
  Label random_word();            // uniform
  std::vector<Section> sections() const;

  Words words(const std::vector<Label>& labels) const;
  // For the values of words on other images of the generators.
  tree::Evaluator evaluator(std::vector<Sheets> generators) const;

 private:
  const std::vector<Matrix>& diagonal(Index g) const { return form_.generators()[g].diagonal; }
  void plant(Units& units);
  void make_kernel();
  std::vector<Label> spare_words();
  Label power_relator(Index g);
  Label random_relator();
  Sheets without(Label word, const Sheets& linked) { return Sheets{(*linked_)(-word)} * linked; }

  Random& random_;
  Word p_;
  TriangularForm form_;
  Program program_;
  // The program's generators, as indices of the given ones. The first are the tree's, and the
  // others are spares.
  std::vector<Index> given_;
  Index planted_ = 0;
  std::optional<Tree> tree_;
  std::optional<tree::Evaluator> linked_;
  std::optional<Kernel> kernel_;
};

}  // namespace ffmat
