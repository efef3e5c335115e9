#include "ffmat/order/steinberg.hpp"

#include <algorithm>
#include <map>

#include "ffmat/order/special_linear.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

// The elementary matrices for a basis of the field over GF(p), with the relators among them.
class Steinberg {
 public:
  // Takes those of the upper left corner of this degree.
  Steinberg(const ElementaryMatrices& elementary, Index degree, Program& program)
      : k_(elementary.basis().field()), d_(degree), program_(program) {
    for (Index i = 0; i < d_; ++i) {
      for (Index j = 0; j < d_; ++j) {
        for (Index e = 0; e < k_.degree() && i != j; ++e) {
          const Scalar t = k_.generator().pow(e);
          roots_.push_back({i, j, t, elementary.word(i, j, t, program)});
          first_.try_emplace({i, j}, roots_.size() - 1);
        }
      }
    }
  }

  // For d > 2 these are Steinberg's relations, which define SL(d, q) over every finite field.
  void add_commutator_relations() {
    for (const Root& a : roots_) {
      relators_.push_back(program_.power(a.word, k_.characteristic()));
      for (const Root& b : roots_) {
        poll();
        const bool chains = a.j == b.i;
        if (b.j == a.i || (!chains && &b <= &a)) continue;
        equate(program_.commutator(a.word, b.word), chains ? word(a.i, b.j, a.t * b.t) : 0);
      }
    }
  }

  // For d = 2. With U the upper root group, these make B = <U, h> a group of order q (q - 1). The
  // definitions of w and h put two lower root elements into B w U, and conjugation by h the others.
  void add_rank_one_relations(const Scalar& primitive) {
    const auto weyl = [&](const Scalar& t) {
      return program_.product({word(0, 1, t), word(1, 0, -t.inverse()), word(0, 1, t)});
    };
    const Label w = weyl(k_.one());
    const Label h = program_.product(weyl(primitive), -w);
    const Integer units = size_of(k_) - 1;
    relators_.push_back(program_.power(h, units));
    equate(program_.conjugate(h, w), -h);
    equate(program_.product(w, w), k_.characteristic() == 2 ? 0 : program_.power(h, units / 2));
    for (const Root& a : roots_) {
      if (a.i != 0) continue;
      equate(program_.conjugate(a.word, -h), word(0, 1, primitive * primitive * a.t));
      equate(program_.conjugate(a.word, -w), word(1, 0, -a.t));
    }
  }

  // The roots next to the diagonal generate the others, so these make the group normal.
  void add_conjugates(const Labelled& g) {
    const Matrix inverse = g.matrix.inverse().value();
    for (const Root& a : roots_) {
      if (a.i + 1 != a.j && a.j + 1 != a.i) continue;
      Matrix m = Matrix::identity(k_, d_);
      m.set(a.i, a.j, a.t);
      add_member({inverse * m * g.matrix, program_.conjugate(a.word, g.word)});
    }
  }

  // Reduces an element of SL(d, q) to the identity by adding multiples of rows.
  void add_member(Labelled x) {
    const auto add_row = [&](Index i, Index j, const Scalar& t) {
      k_.add_multiple(x.matrix.data(i), t.data(), x.matrix.data(j), d_);
      x.word = program_.product(word(i, j, t), x.word);
    };
    for (Index c = 0; c < d_; ++c) {
      poll();
      if (c + 1 < d_ && !x.matrix(c, c).is_one()) {
        Index below = c + 1;
        while (below < d_ && x.matrix(below, c).is_zero()) ++below;
        if (below == d_) add_row(--below, c, k_.one());
        add_row(c, below, (k_.one() - x.matrix(c, c)) / x.matrix(below, c));
      }
      for (Index i = 0; i < d_; ++i) {
        if (i != c) add_row(i, c, -x.matrix(i, c));
      }
    }
    ensure(x.matrix.is_identity(), "a relator has a determinant other than 1");
    relators_.push_back(x.word);
  }

  std::vector<Label> take_relators() { return std::move(relators_); }

 private:
  struct Root {
    Index i;
    Index j;
    Scalar t;
    Label word;
  };

  Label word(Index i, Index j, const Scalar& t) {
    const Root* root = &roots_[first_.at({i, j})];
    Label result = 0;
    for (const Word digit : t.digits()) {
      const auto [known, is_new] = powers_.try_emplace({root->word, digit});
      if (is_new) known->second = program_.power(root->word, digit);
      result = program_.product(result, known->second);
      ++root;
    }
    return result;
  }

  void equate(Label a, Label b) { relators_.push_back(program_.product(a, -b)); }

  const Field& k_;
  Index d_;
  Program& program_;
  std::vector<Root> roots_;
  std::map<std::pair<Index, Index>, Index> first_;
  std::map<std::pair<Label, Word>, Label> powers_;
  std::vector<Label> relators_;
};

// Enough random conjugates of elements that are not scalar generate SL(d, q).
ElementaryMatrices find_in_closure(const Block& block, const std::vector<Labelled>& moving,
                                   Units& units, Program& program, Random& random) {
  const Index d = block[0].rows();
  Sampler whole = Sampler::of(block, program, random);
  for (Index count = d + 4;; ++count) {
    std::vector<Labelled> conjugates;
    while (conjugates.size() < count) {
      const Labelled& x = moving[random.below(moving.size())];
      const Labelled g = whole.next();
      conjugates.push_back(
          {g.matrix.inverse().value() * x.matrix * g.matrix, program.conjugate(x.word, g.word)});
    }
    Sampler sampler(std::move(conjugates), program, random);
    if (auto found = ElementaryMatrices::find(sampler, 4, units, program, random)) return *found;
  }
}

}  // namespace

std::vector<Label> special_linear_relators(const Block& block, const std::vector<Label>& words,
                                           Relators wanted, Units& units, Program& program,
                                           Random& random) {
  const Stage stage("writing relators for " + describe(block));
  Block inverses;
  for (const Matrix& m : block) inverses.push_back(m.inverse().value());
  std::vector<Labelled> members;
  program.evaluate(words, block, inverses, [&](Label word, const Matrix& value) {
    members.push_back({value, word});
  });
  const Index d = block[0].rows();
  std::vector<Labelled> moving;
  std::vector<Label> trivial;
  for (const Labelled& x : members) {
    if (x.matrix.is_identity()) trivial.push_back(x.word);
    if (x.matrix != Matrix::identity(x.matrix.field(), d) * x.matrix(0, 0)) moving.push_back(x);
  }
  if (wanted == Relators::kSome && moving.empty()) return trivial;
  ensure(!moving.empty(), "the relators are scalar on a block that holds SL(d, q)");
  const ElementaryMatrices elementary = find_in_closure(block, moving, units, program, random);

  Steinberg steinberg(elementary, wanted == Relators::kSome ? std::min<Index>(d, 3) : d, program);
  steinberg.add_commutator_relations();
  if (wanted == Relators::kSome) {
    for (const Label relator : steinberg.take_relators()) trivial.push_back(relator);
    return trivial;
  }
  const Matrix& basis = elementary.basis();
  if (basis.rows() == 2)
    steinberg.add_rank_one_relations(units.primitive_element(basis.field(), random));
  const Matrix inverse = basis.inverse().value();
  for (Index g = 0; g < block.size(); ++g) {
    steinberg.add_conjugates({basis * block[g] * inverse, program.generator(g)});
  }
  for (const Labelled& x : members) steinberg.add_member({basis * x.matrix * inverse, x.word});
  return steinberg.take_relators();
}

}  // namespace ffmat
