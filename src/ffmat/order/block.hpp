// The irreducible constituents of a group over a finite field. In order/, matrices act on rows.
#pragma once

#include <string>
#include <vector>

#include "ffmat/field/matrix.hpp"

namespace ffmat {

// The image of each generator. Blocks of one group may have different fields.
using Block = std::vector<Matrix>;

// "a block of degree 6 over GF(5)"
std::string describe(const Block& block);

// An absolutely irreducible block with the same kernel as the given irreducible one, as a rule over
// the smallest possible field. So an abelian block gets degree 1.
Block absolutely_irreducible(Block block, Random& random);

// The same for an irreducible block that is abelian.
Block as_scalars(const Block& block, Random& random);

// The determinants, as a block of degree 1.
Block determinants(const Block& block);

// For absolutely irreducible blocks: the block c of degree 1, if there is one, such
// that b is equivalent to c times a, up to an automorphism of the field and duality.
std::optional<Block> linking_scalars(const Block& a, const Block& b, Random& random);

}  // namespace ffmat
