// Random elements of a matrix group, by product replacement. No proof relies on their distribution.
#pragma once

#include <vector>

#include "ffmat/field/matrix.hpp"
#include "ffmat/order/program.hpp"

namespace ffmat {

struct Labelled {
  Matrix matrix;
  Label word;
};

class Sampler {
 public:
  Sampler(std::vector<Labelled> generators, Program& program, Random& random)
      : slots_(std::move(generators)), last_(slots_[0]), program_(program), random_(random) {
    for (Index i = 0; slots_.size() < 6; ++i) slots_.push_back(Labelled(slots_[i]));
    for (Index i = 0; i < 4 * slots_.size() + last_.matrix.rows(); ++i) next();
  }

  // For the images of the program's own generators.
  static Sampler of(const std::vector<Matrix>& block, Program& program, Random& random) {
    std::vector<Labelled> generators;
    for (const Matrix& m : block) generators.push_back({m, program.generator(generators.size())});
    return {std::move(generators), program, random};
  }

  Labelled next() {
    poll();
    const Index i = random_.below(slots_.size());
    const Index j = (i + 1 + random_.below(slots_.size() - 1)) % slots_.size();
    slots_[i] =
        random_.below(2) == 0 ? product(slots_[i], slots_[j]) : product(slots_[j], slots_[i]);
    return last_ = product(last_, slots_[i]);
  }

 private:
  Labelled product(const Labelled& a, const Labelled& b) {
    return {a.matrix * b.matrix, program_.product(a.word, b.word)};
  }

  std::vector<Labelled> slots_;
  Labelled last_;
  Program& program_;
  Random& random_;
};

}  // namespace ffmat
