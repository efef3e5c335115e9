#include "ffmat/order/triangular_form.hpp"

#include <algorithm>

#include "ffmat/field/meataxe.hpp"
#include "ffmat/ring/elimination.hpp"
#include "ffmat/ring/multiplier.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

// A constant change of basis that makes the diagonal blocks irreducible.
struct Refinement {
  Matrix change;
  std::vector<Matrix> diagonal;  // the block diagonal part of each generator, after the change
  std::vector<Index> sizes;
};

Refinement refine(const Triangulation& triangulation, Random& random) {
  const Field& k = triangulation.basis.ring().field();
  const Index n = triangulation.basis.rows();
  const Matrix zero(k, n, n);
  Refinement result{zero, std::vector(triangulation.blocks.size(), zero), {}};
  std::vector<std::pair<Block, CompositionSeries>> known;
  for (Index b = 0, first = 0; first < n; first += triangulation.sizes[b++]) {
    Block block;
    for (const std::vector<Matrix>& blocks : triangulation.blocks) block.push_back(blocks[b]);
    auto same = std::find_if(known.begin(), known.end(), [&](auto& x) { return x.first == block; });
    if (same == known.end()) same = known.insert(same, {block, composition_series(block, random)});
    const CompositionSeries& series = same->second;
    if (!series.basis.is_identity()) block = on_rows_of(series.basis.inverse().value(), block);
    result.change.set_block(first, first, series.basis);
    for (Index g = 0; g < block.size(); ++g) result.diagonal[g].set_block(first, first, block[g]);
    result.sizes.insert(result.sizes.end(), series.sizes.begin(), series.sizes.end());
  }
  return result;
}

std::vector<ScaledMatrix> conjugated(Generators& generators, const PolyMatrix& basis) {
  const Stage stage("changing to the triangular basis");
  const ScaledMatrix back = inverse(ScaledMatrix(basis)).value();
  const Multiplier left(back.numerator(), 1e8);
  std::vector<ScaledMatrix> result;
  for (Index g = 0; g < generators.count(); ++g) {
    const ScaledMatrix m = generators.read_whole(g).scaled();
    result.emplace_back(left * (m.numerator() * basis), back.denominator() * m.denominator());
  }
  return result;
}

// The height of a block is the length of the longest path of entries that leads to it. Blocks that
// are on no path are direct summands, on which the kernel is trivial, and are left out.
template <class IsUsed>
std::pair<std::vector<Index>, std::vector<Index>> heights_of(const std::vector<Index>& sizes,
                                                             const IsUsed& is_used) {
  std::vector<Index> block_of;
  for (Index b = 0; b < sizes.size(); ++b) block_of.insert(block_of.end(), sizes[b], b);
  std::vector<Index> height(sizes.size());
  std::vector<char> is_linked(sizes.size());
  for (Index j = 0; j < block_of.size(); ++j) {
    for (Index i = 0; block_of[i] < block_of[j]; ++i) {
      if (!is_used(i, j)) continue;
      height[block_of[j]] = std::max(height[block_of[j]], height[block_of[i]] + 1);
      is_linked[block_of[i]] = is_linked[block_of[j]] = 1;
    }
  }
  std::vector<Index> kept;
  std::vector<Index> heights;
  for (Index i = 0; i < block_of.size(); ++i) {
    if (is_linked[block_of[i]] == 0) continue;
    kept.push_back(i);
    heights.push_back(height[block_of[i]]);
  }
  return {kept, heights};
}

// Conjugation by the diagonal matrix of the powers common^height clears all denominators.
GradedGenerators graded(const std::vector<ScaledMatrix>& matrices,
                        const std::vector<Index>& sizes) {
  const Ring& ring = matrices[0].ring();
  const auto [kept, heights] = heights_of(sizes, [&](Index i, Index j) {
    return std::any_of(matrices.begin(), matrices.end(),
                       [&](const ScaledMatrix& m) { return !m.numerator()(i, j).is_zero(); });
  });
  GradedGenerators result{{}, heights};
  Poly common = ring.one();
  for (const ScaledMatrix& m : matrices) common = lcm(common, m.denominator());
  std::vector<Poly> powers{ring.one()};
  for (const ScaledMatrix& m : matrices) {
    const Index n = kept.size();
    GradedMatrix entries{Matrix(ring.field(), n, n), PolyMatrix(ring, n, n)};
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j < n; ++j) {
        const Poly& f = m.numerator()(kept[i], kept[j]);
        if (f.is_zero()) continue;
        const Index rise = heights[j] - heights[i];
        while (powers.size() <= rise) powers.push_back(powers.back() * common);
        const Poly entry = f * powers[rise] / m.denominator();
        if (rise == 0) {
          entries.diagonal.set(i, j, ring.leading_coefficient(entry));
        } else {
          entries.upper(i, j) = entry;
        }
      }
    }
    result.matrices.push_back(std::move(entries));
  }
  return result;
}

}  // namespace

TriangularForm triangular_form(Generators& generators, const Triangulation& triangulation,
                               Random& random) {
  const Refinement refinement = refine(triangulation, random);
  TriangularForm form;
  for (Index b = 0, first = 0; b < refinement.sizes.size(); first += refinement.sizes[b++]) {
    const Index size = refinement.sizes[b];
    Block& block = form.blocks.emplace_back();
    for (const Matrix& m : refinement.diagonal) block.push_back(m.block(first, first, size, size));
  }
  std::vector<ScaledMatrix> matrices;
  if (triangulation.is_block_diagonal) {
    for (const Matrix& m : refinement.diagonal)
      matrices.emplace_back(PolyMatrix(generators.ring(), m));
  } else {
    matrices = conjugated(generators, triangulation.basis * refinement.change);
  }
  form.graded = graded(matrices, refinement.sizes);
  return form;
}

}  // namespace ffmat
