// What is known of a finite group: its order, words for its elements, and a presentation. All of it
// is proven; doc/orders.rst and doc/kernel.rst have the methods.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ffmat/finiteness/congruence.hpp"
#include "ffmat/order/image/faithful_image.hpp"
#include "ffmat/order/kernel/triangular_group.hpp"

namespace ffmat {

// Each part is made when it is first needed, and kept. After an exception it can be asked again.
// Any question may be kUnsupported, naming the limit, for a group that is out of reach.
class Structure {
 public:
  // The generators must outlive it.
  Structure(Generators& generators, Triangulation triangulation, Factorer factorer);
  // For matrices over a finite field. kInvalid for a singular one.
  Structure(const std::vector<Matrix>& generators, Factorer factorer);
  Structure(const Structure&) = delete;
  Structure& operator=(const Structure&) = delete;

  // Sets the source of the random choices from now on.
  void seed(const Random& random) { random_ = random; }
  // Makes all that words need, so that later calls draw only for their own results.
  void prepare() { group(); }

  Integer order();
  // These take any matrix of the group's degree. A word may cost far more than the bare answer.
  bool contains(const ScaledMatrix& x);
  bool contains(const Matrix& x) { return group().contains({{x}}); }  // over a finite field
  std::optional<Words> word(const ScaledMatrix& x);
  std::optional<Words> word(const Matrix& x);  // over a finite field
  Words relators();                            // a presentation on the generators
  std::vector<Section> sections() { return group().sections(); }
  // Of a program with one output. Its steps are taken in the faithful image.
  ScaledMatrix value(const Words& word);
  // These are uniform.
  Words random_word() { return group().words({group().random_word()}); }
  ScaledMatrix random_element() { return image().lift(random_sheets()); }
  Matrix random_matrix() { return random_sheets().matrices[0]; }  // over a finite field

  // The inverse of the substitution of an admissible point; null unless that is proven faithful.
  // The generators must outlive it.
  std::shared_ptr<Lifting> lifting(const Point& point);

 private:
  const InvariantModule& module();
  FaithfulImage& image();
  TriangularGroup& group();
  std::optional<Words> word(const Sheets& sheets);
  Sheets random_sheets();

  std::unique_ptr<Generators> stored_;
  Generators* generators_;
  Triangulation triangulation_;
  Random random_{0};
  Units units_;
  std::optional<InvariantModule> module_;
  std::optional<FaithfulImage> image_;
  std::optional<TriangularGroup> group_;
  std::optional<tree::Evaluator> evaluator_;  // on whole sheets, for random elements
};

// For invertible matrices over a finite field.
Integer group_order(const std::vector<Matrix>& generators, const Factorer& factorer,
                    Random& random);

}  // namespace ffmat
