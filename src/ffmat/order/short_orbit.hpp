// The search for a line with a short orbit, among common eigenspaces of random elements (after
// Murray and O'Brien). Lengths are estimated from repeats among random images.
#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "ffmat/order/block.hpp"
#include "ffmat/order/sampler.hpp"
#include "ffmat/order/units.hpp"

namespace ffmat {

// The vector on the same line whose first entry that is not zero is 1.
Vector normalized(Vector v);

class ShortOrbitSearch {
 public:
  ShortOrbitSearch(const Block& block, Random& random);
  ShortOrbitSearch(const ShortOrbitSearch&) = delete;
  ShortOrbitSearch& operator=(const ShortOrbitSearch&) = delete;
  ~ShortOrbitSearch() = default;

  // Adds lines from so many more random elements.
  void add_candidates(Index elements);
  // The line that seems to have the shortest orbit, unless all seem longer than this.
  std::optional<Vector> best(double length);

 private:
  void add_eigenspaces(const Matrix& g);
  void add_line_in(Matrix subspace);

  Program unrecorded_;
  Random& random_;
  Sampler sampler_;
  std::vector<Matrix> recent_;
  std::vector<Matrix> eigenspaces_;
  std::vector<Vector> lines_;
};

}  // namespace ffmat
