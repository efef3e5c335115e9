#include "ffmat/order/chain.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "ffmat/order/limits.hpp"
#include "ffmat/order/short_orbit.hpp"
#include "ffmat/order/torus.hpp"

namespace ffmat {
namespace {

struct Element {
  std::vector<Matrix> parts;
  Label word = 0;
};

// An element with its inverse.
struct Invertible {
  Element forth;
  Element back;
};

struct Level {
  Index block;
  Index row;
  std::vector<const Invertible*> generators;
  std::deque<Invertible> transversal;
  std::unordered_map<Vector, Index, VectorHash> orbit;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> unchecked;  // a point and a generator
};

// Each strong generator of a level is a word in those of the level above. So when all Schreier
// generators sift, each level is the whole stabiliser in the one above.
class Chain {
 public:
  Chain(const std::vector<Block>& blocks, Units& units, Program& program, Random& random)
      : blocks_(blocks),
        program_(program),
        random_(random),
        torus_(total_degree(blocks), units, program, relators_) {
    Element identity;
    for (const Block& block : blocks) {
      identity.parts.push_back(Matrix::identity(block[0].field(), block[0].rows()));
      bytes_per_point_ += 2 * (100 + sizeof(Word) * block[0].entries().words().size());
    }
    for (Index b = 0; b < blocks.size(); ++b) {
      for (Index row = 0; blocks[b][0].rows() > 1 && row < blocks[b][0].rows(); ++row) {
        Level& level = levels_.emplace_back(Level{b, row, {}, {}, {}, {}});
        level.orbit.emplace(identity.parts[b].row(row), 0);
        level.transversal.emplace_back();  // the identity, which is never multiplied by
      }
    }
  }

  PresentedOrder run() {
    for (Index g = 0; g < blocks_[0].size(); ++g) {
      Element x{{}, program_.generator(g)};
      for (const Block& block : blocks_) x.parts.push_back(block[g]);
      sift(std::move(x), 0);
      while (check_deepest()) poll();
    }
    torus_.add_commutators();
    Integer order = torus_.order();
    std::string lengths;
    for (const Level& level : levels_) {
      order *= level.orbit.size();
      if (level.orbit.size() > 1)
        lengths += concat(lengths.empty() ? "" : ", ", level.orbit.size());
    }
    if (!lengths.empty())
      narrate("A stabiliser chain on lines has orbits of lengths ", lengths, ".");
    narrate("The diagonal matrices that are left form a group of order ", torus_.order().get_str(),
            ".");
    return {order, std::move(relators_)};
  }

 private:
  static Index total_degree(const std::vector<Block>& blocks) {
    Index degree = 0;
    for (const Block& block : blocks) degree += block[0].rows();
    return degree;
  }

  Element product(const Element& x, const Element& y) {
    if (x.parts.empty() || y.parts.empty()) return x.parts.empty() ? y : x;
    Element result{{}, program_.product(x.word, y.word)};
    result.parts.reserve(x.parts.size());
    for (Index b = 0; b < x.parts.size(); ++b) result.parts.push_back(x.parts[b] * y.parts[b]);
    return result;
  }

  // Divides by transversals from the given level on. What is left becomes a strong generator of
  // all the levels that it passed, unless it is known.
  void sift(Element x, Index first) {
    Index depth = first;
    for (; depth < levels_.size(); ++depth) {
      const Level& level = levels_[depth];
      const auto found = level.orbit.find(normalized(x.parts[level.block].row(level.row)));
      if (found == level.orbit.end()) break;
      if (found->second != 0) x = product(x, level.transversal[found->second].back);
    }
    if (depth == levels_.size() && !torus_.add(diagonal(x))) return;
    if (first == levels_.size()) return;
    Element inverse{{}, -x.word};
    for (const Matrix& part : x.parts) inverse.parts.push_back(part.inverse().value());
    strong_.push_back({std::move(x), std::move(inverse)});
    for (Index i = first; i <= std::min(depth, levels_.size() - 1); ++i) {
      extend(levels_[i], strong_.back());
    }
  }

  static Torus::Element diagonal(const Element& x) {
    Torus::Element result{{}, x.word};
    for (const Matrix& part : x.parts) {
      for (Index i = 0; i < part.rows(); ++i) result.entries.push_back(part(i, i));
    }
    return result;
  }

  void extend(Level& level, const Invertible& generator) {
    level.generators.push_back(&generator);
    const Index old_points = level.transversal.size();
    for (Index point = 0; point < level.transversal.size(); ++point) {
      for (Index g = point < old_points ? level.generators.size() - 1 : 0;
           g < level.generators.size(); ++g) {
        poll();
        const Invertible& u = level.transversal[point];
        const Invertible& s = *level.generators[g];
        const Matrix& m = s.forth.parts[level.block];
        Vector image =
            point == 0 ? m.row(level.row) : u.forth.parts[level.block].row(level.row) * m;
        if (level.orbit.try_emplace(normalized(std::move(image)), level.transversal.size())
                .second) {
          check_limits(level);
          level.transversal.push_back({product(u.forth, s.forth), product(s.back, u.back)});
        } else {
          level.unchecked.emplace_back(point, g);
        }
      }
    }
  }

  void check_limits(const Level& level) {
    if (level.orbit.size() > settings().orbit_length) {
      throw past_orbit_length(describe(blocks_[level.block]) + " has a longer orbit on lines");
    }
    bytes_ += bytes_per_point_;
    if (bytes_ > settings().memory) {
      throw past_memory("the stabiliser chain of " + describe(blocks_[level.block]));
    }
  }

  // A random Schreier generator is likely to give much of the stabiliser, so few become strong.
  bool check_deepest() {
    for (Index depth = levels_.size(); depth-- > 0;) {
      Level& level = levels_[depth];
      if (level.unchecked.empty()) continue;
      std::swap(level.unchecked[random_.below(level.unchecked.size())], level.unchecked.back());
      const auto [point, g] = level.unchecked.back();
      level.unchecked.pop_back();
      const Element x = product(level.transversal[point].forth, level.generators[g]->forth);
      const Index image = level.orbit.at(normalized(x.parts[level.block].row(level.row)));
      sift(product(x, level.transversal[image].back), depth + 1);
      return true;
    }
    return false;
  }

  const std::vector<Block>& blocks_;
  Program& program_;
  Random& random_;
  std::vector<Label> relators_;
  Torus torus_;
  std::deque<Invertible> strong_;
  std::deque<Level> levels_;
  Index bytes_per_point_ = 150;
  Index bytes_ = 0;
};

}  // namespace

PresentedOrder order_by_chain(const std::vector<Block>& blocks, Units& units, Program& program,
                              Random& random) {
  const Stage stage("building a stabiliser chain");
  return Chain(blocks, units, program, random).run();
}

}  // namespace ffmat
