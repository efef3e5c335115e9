#include "ffmat/order/semisimple.hpp"

#include <algorithm>
#include <cmath>

#include "ffmat/field/meataxe.hpp"
#include "ffmat/order/chain.hpp"
#include "ffmat/order/limits.hpp"
#include "ffmat/order/short_orbit.hpp"
#include "ffmat/order/special_linear.hpp"

namespace ffmat {
namespace {

// With so few lines a chain is quick. This includes the SL(d, q) that are not quasisimple.
constexpr double kFewLines = 150;

double count_lines(const Block& block) {
  const double q = std::exp2(std::min(block[0].field().log2_size(), 100.0));
  return (std::pow(q, std::min(static_cast<double>(block[0].rows()), 1000 / std::log2(q))) - 1) /
         (q - 1);
}

// The blocks, sorted by how they are counted.
class Blocks {
 public:
  Blocks(Units& units, Random& random) : units_(units), random_(random) {}

  void add(const Block& irreducible) {
    if (std::find(given_.begin(), given_.end(), irreducible) != given_.end()) return;
    given_.push_back(irreducible);
    Block block = absolutely_irreducible(irreducible, random_);
    for (const Block& other : distinct_) {
      if (&other[0].field() == &block[0].field() && are_isomorphic(other, block, random_)) return;
    }
    distinct_.push_back(block);
    if (block[0].rows() == 1 || count_lines(block) <= kFewLines) {
      for_chain_.push_back(std::move(block));
    } else {
      classify(block);
    }
  }

  // A special linear block is independent of the rest unless its simple group is a composition
  // factor there. Where the orders allow that, the block goes into the chain as well.
  SemisimpleGroup count(Program& program) {
    for (;;) {
      std::vector<Block> blocks = for_chain_;
      for (const Block& block : special_) blocks.push_back(determinants(block));
      PresentedOrder result = order_by_chain(blocks, units_, program, random_);
      const auto doubtful = std::find_if(special_.begin(), special_.end(), [&](const Block& block) {
        const Index d = block[0].rows();
        const Integer centre = gcd(size_of(block[0].field()) - 1, Integer(d));
        return result.order % (special_linear_order(d, block[0].field()) / centre) == 0;
      });
      if (doubtful == special_.end()) {
        for (const Block& block : special_) {
          result.order *= special_linear_order(block[0].rows(), block[0].field());
        }
        return {result.order, std::move(special_), std::move(result.relators)};
      }
      if (count_lines(*doubtful) > static_cast<double>(settings().orbit_length)) {
        throw past_orbit_length(describe(*doubtful) +
                                ", which may be tied to another, has more lines");
      }
      for_chain_.push_back(std::move(*doubtful));
      special_.erase(doubtful);
    }
  }

 private:
  // The cheap tries come first. Recognition is tried hard before a block is refused.
  void classify(const Block& block) {
    const Stage stage("examining " + describe(block));
    ShortOrbitSearch search(block, random_);
    search.add_candidates(6);
    std::optional<Vector> line = search.best(kFewLines / 2);
    if (!line && is_special(block, 4)) return;
    const auto limit = static_cast<double>(settings().orbit_length);
    for (double length = 1000; !line && length < 50 * limit; length *= 50) {
      search.add_candidates(18);
      line = search.best(std::min(length, limit));
      if (!line && length == 1000 && is_special(block, 8)) return;
    }
    if (!line && is_special(block, 40)) return;
    if (!line) {
      throw past_orbit_length(describe(block) + " was not found to contain SL(" +
                              std::to_string(block[0].rows()) +
                              ", q), and its orbits on lines are longer");
    }
    // All lines of the new basis lie in the short orbit.
    for_chain_.push_back(on_rows_of(spin_row(*line, block), block));
  }

  bool is_special(const Block& block, Index effort) {
    Program unrecorded(block.size(), false);
    Sampler sampler = Sampler::of(block, unrecorded, random_);
    if (!ElementaryMatrices::find(sampler, effort, units_, unrecorded, random_)) return false;
    narrate("The group induces all elementary matrices on ", describe(block), ".");
    for (const Block& other : special_) {
      if (std::optional<Block> scalars = linking_scalars(other, block, random_)) {
        narrate("Up to scalars and an automorphism it repeats an earlier block.");
        for_chain_.push_back(std::move(*scalars));
        return true;
      }
    }
    special_.push_back(block);
    return true;
  }

  Units& units_;
  Random& random_;
  std::vector<Block> given_;
  std::vector<Block> distinct_;
  std::vector<Block> for_chain_;
  std::vector<Block> special_;  // each contains SL(d, q), and no two are linked
};

}  // namespace

std::vector<Label> SemisimpleGroup::relators(Relators wanted, Units& units, Program& program,
                                             Random& random) const {
  std::vector<Label> result = words;
  for (const Block& block : special) {
    result = special_linear_relators(block, result, wanted, units, program, random);
  }
  return result;
}

SemisimpleGroup semisimple_group(const std::vector<Block>& blocks, Units& units, Program& program,
                                 Random& random) {
  Blocks sorted(units, random);
  for (const Block& block : blocks) sorted.add(block);
  return sorted.count(program);
}

}  // namespace ffmat
