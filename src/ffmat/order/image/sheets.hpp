// An element of a faithful image: one matrix for each of a few points, all over one finite field.
#pragma once

#include <vector>

#include "ffmat/field/embedding.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {

struct Sheets {
  std::vector<Matrix> matrices;

  const Field& field() const { return matrices[0].field(); }

  template <class Map>
  Sheets mapped(const Map& map) const {
    Sheets result;
    result.matrices.reserve(matrices.size());
    for (const Matrix& m : matrices) {
      poll();
      result.matrices.push_back(map(m));
    }
    return result;
  }

  Sheets operator*(const Sheets& other) const {
    const Matrix* right = other.matrices.data();
    return mapped([&](const Matrix& m) { return m * *right++; });
  }

  Sheets inverse() const {
    return mapped([](const Matrix& m) { return m.inverse().value(); });
  }
};

// The generators of a group as sheets that are block upper triangular. The diagonal blocks are
// constant: they lie over k, and all sheets share them.
struct TriangularImage {
  Embedding embedding;  // of k in the field of the sheets
  std::vector<Sheets> generators;
  std::vector<Index> sizes;
  std::vector<std::vector<Matrix>> blocks;  // over k; by generator, then down the diagonal
};

}  // namespace ffmat
