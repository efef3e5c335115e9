// What a stabiliser chain acts on. An action has a point of the base for each level, and gives the
// diagonal of an element that fixes them all.
#pragma once

#include "ffmat/order/leaves/permutation.hpp"
#include "ffmat/order/leaves/short_orbit.hpp"
#include "ffmat/order/leaves/torus.hpp"

namespace ffmat::tree {

class OnLines {
 public:
  using Value = Tuple;
  using Point = Vector;
  using Hash = VectorHash;

  explicit OnLines(const Tuple& shapes) : identity_(identity_tuple(shapes)) {
    for (Index b = 0; b < shapes.size(); ++b) {
      for (Index row = 0; row < shapes[b].rows(); ++row) base_.emplace_back(b, row);
    }
  }

  static const Tuple& read(const Tuple& x) { return x; }
  static Diagonal diagonal(const Tuple& x) { return diagonal_of(x); }
  const Tuple& identity() const { return identity_; }
  Index levels() const { return base_.size(); }
  Index block(Index level) const { return base_[level].first; }
  std::string name(Index level) const { return describe({identity_[block(level)]}); }

  Index bytes() const {
    Index total = 0;
    for (const Matrix& m : identity_)
      total += kOverhead + sizeof(Word) * m.entries().words().size();
    return total;
  }

  Point image(Index level, const Tuple& x) const {
    return normalized(x[block(level)].row(base_[level].second));
  }
  Point moved(Index level, const Point& point, const Tuple& x) const {
    return normalized(point * x[block(level)]);
  }

  // A diagonal matrix fixes this line if it has equal entries at these levels.
  std::vector<Index> support(Index level, const Point& point) const {
    std::vector<Index> result;
    for (Index i = 0; i < point.size(); ++i) {
      if (!point[i].is_zero()) result.push_back(level - base_[level].second + i);
    }
    return result;
  }

 private:
  static constexpr Index kOverhead = 100;

  Tuple identity_;
  std::vector<std::pair<Index, Index>> base_;  // a block and a row
};

class OnPoints {
 public:
  using Value = Permutation;
  using Point = Index;
  using Hash = std::hash<Index>;

  explicit OnPoints(const Tuple& shapes) : identity_(Permutation::identity(shapes[0].rows())) {}

  static Permutation read(const Tuple& x) { return Permutation::of(x[0]); }
  static Diagonal diagonal(const Permutation& /*x*/) { return {}; }
  const Permutation& identity() const { return identity_; }
  Index levels() const { return identity_.images.size(); }
  static Index block(Index /*level*/) { return 0; }
  std::string name(Index /*level*/) const { return concat("a group on ", levels(), " points"); }
  Index bytes() const { return sizeof(Index) * levels(); }
  static Point image(Index level, const Permutation& x) { return x.images[level]; }
  static Point moved(Index /*level*/, Point point, const Permutation& x) { return x.images[point]; }
  static std::vector<Index> support(Index /*level*/, Point /*point*/) { return {}; }

 private:
  Permutation identity_;
};

}  // namespace ffmat::tree
