// Blocks that are counted through their orbits on lines.
#include <cmath>

#include "ffmat/field/meataxe.hpp"
#include "ffmat/order/leaves/chain.hpp"
#include "ffmat/order/leaves/short_orbit.hpp"
#include "ffmat/order/methods/images.hpp"
#include "ffmat/order/methods/methods.hpp"

namespace ffmat::tree {
namespace {

// SU(3, 2) has so many, and no other classical group that is not perfect has more.
constexpr Word kFewLines = 21;
constexpr Index kCandidates = 12;
constexpr double kLongOrbit = 1e4;
// An orbit of at most so many lines for each dimension is better handled as permutations.
constexpr Index kLinesPerDimension = 2;

bool has_few_lines(const Matrix& m) {
  if (m.rows() == 1 || m.rows() > kFewLines) return false;
  const Integer q = size_of(m.field());
  return (power(q, m.rows()) - 1) / (q - 1) <= kFewLines;
}

NodePtr by_chain(const Group& group, const std::vector<Index>& blocks, const BlockMap& map,
                 const Context& context) {
  const auto recognise = [&](const Group& image) { return chain_on_lines(image, context); };
  return on_blocks(group, blocks, map, recognise, context);
}

}  // namespace

NodePtr by_small_blocks(const Group& group, const Context& context) {
  std::vector<Index> blocks;
  for (Index b = 0; b < group[0].value.size(); ++b) {
    if (has_few_lines(group[0].value[b])) blocks.push_back(b);
  }
  return blocks.empty() ? nullptr : by_chain(group, blocks, nullptr, context);
}

NodePtr by_short_orbit(const Group& group, Index b, const Effort& effort, const Context& context) {
  const Block block = block_of(group, b);
  ShortOrbitSearch search(block, context);
  search.add_candidates(kCandidates * std::min<Index>(effort.tries, 5));
  const std::optional<Vector> line =
      search.best(std::min(effort.length, static_cast<double>(settings().orbit_length)));
  if (!line) return nullptr;
  // All lines of this basis lie in the short orbit.
  const Matrix basis = spin_row(*line, block);
  const RowAction action = std::multiplies<>();
  const std::vector<Matrix> orbit =
      orbit_of(as_row(Vector::unit(line->field(), basis.rows(), 0)), on_rows_of(basis, block),
               action, kLinesPerDimension * (basis.rows() + 2));
  if (!orbit.empty()) return on_orbit(group, b, basis, orbit, action, context);
  if (effort.length > kLongOrbit) require_room_for_chain(basis, search.estimate(*line));
  return by_chain(group, {b}, change_of_basis(basis), context);
}

}  // namespace ffmat::tree
