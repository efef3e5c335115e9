#include "ffmat/order/leaves/chain.hpp"

#include <deque>
#include <unordered_map>

#include "ffmat/order/leaves/actions.hpp"
#include "ffmat/order/limits.hpp"

namespace ffmat::tree {
namespace {

constexpr Index kBytesPerPoint = 150;
constexpr Index kKeptPoints = 200;  // of each orbit, for those who evaluate words

Error too_long(const std::string& name) { return past_orbit_length(name + " has a longer orbit"); }
Error too_large(const std::string& name) { return past_memory("the stabiliser chain of " + name); }

// Each strong generator of a level is a word in those of the level above. So when all Schreier
// generators sift, each level is the whole stabiliser in the one above.
template <class Action>
class Chain final : public Node {
 public:
  Chain(Group group, const Context& context)
      : group_(std::move(group)),
        action_(group_[0].value),
        context_(context),
        torus_(Action::diagonal(action_.identity()).size(), true, context),
        levels_(action_.levels()) {
    for (Index depth = 0; depth < levels_.size(); ++depth) {
      levels_[depth].orbit.emplace(action_.image(depth, action_.identity()), 0);
      levels_[depth].transversal.emplace_back();  // the identity, which is never multiplied by
    }
    for (const Element& g : group_) {
      if (add({Action::read(g.value), {g.word}}, 0)) essential_.push_back(g.word);
      while (check_deepest()) poll();
    }
    std::string lengths;
    for (const Level& level : levels_) {
      if (level.orbit.size() > 1)
        lengths += concat(lengths.empty() ? "" : ", ", level.orbit.size());
    }
    narrate("A stabiliser chain has orbits of lengths ", lengths.empty() ? "1" : lengths, ".");
  }

  Integer order() const override {
    Integer result = expand(torus_.order());
    for (const Level& level : levels_) result *= level.orbit.size();
    return result;
  }

  std::optional<Label> word(const Tuple& x) override {
    const std::optional<Label> undo = relator({Action::read(x), {}}, 0);
    return undo ? std::optional(-*undo) : std::nullopt;
  }

  bool contains(const Tuple& x) override {
    Product rest{Action::read(x), {}};
    return sift(rest, 0) == levels_.size() && torus_.contains(Action::diagonal(rest.value));
  }

  std::vector<Label> generators() override { return essential_; }

  std::vector<Label> relators() override {
    std::vector<Label> result = torus_.relators();
    for (Index depth = 0; depth < levels_.size(); ++depth) {
      for (const Edge& edge : levels_[depth].edges) {
        poll();
        add_relator(relator(schreier_generator(depth, edge), depth).value(), result);
      }
    }
    add_definitions(*this, group_, context_.program, result);
    return result;
  }

  Label random_word() override {
    Label result = torus_.random_word();
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
      const Index point = context_.random.below(level->transversal.size());
      result = context_.program.product(result, level->transversal[point].word);
    }
    return result;
  }

  // The action on the orbits of the base. Its kernel is diagonal, with equal entries wherever a
  // point of these orbits ties two together.
  void add_sections(Sections& sections) override {
    Section section{"", 0, 1, std::vector<std::vector<Index>>(group_.size())};
    std::vector<Index> tied = Permutation::identity(levels_.size()).images;
    std::map<Index, Orbit> seen;
    for (Index depth = 0; depth < levels_.size(); ++depth) {
      Orbit& orbit = seen[action_.block(depth)];
      std::vector<Point> points;
      const auto index_of = [&](const Point& point, Index first) {
        const auto [found, is_new] = orbit.try_emplace(point, first + points.size());
        if (is_new) points.push_back(point);
        return found->second;
      };
      const Index first = section.permutations[0].size();
      index_of(action_.image(depth, action_.identity()), first);
      for (Index i = 0; i < points.size(); ++i) {
        poll();
        const std::vector<Index> support = action_.support(depth, points[i]);
        for (const Index j : support) {
          if (tied[j] == tied[support[0]]) continue;
          std::replace(tied.begin(), tied.end(), Index{tied[j]}, Index{tied[support[0]]});
        }
        for (Index g = 0; g < group_.size(); ++g) {
          const Point image = action_.moved(depth, points[i], Action::read(group_[g].value));
          section.permutations[g].push_back(index_of(image, first));
        }
      }
    }
    Torus visible(Action::diagonal(action_.identity()).size(), false, context_);
    for (const Worded<Diagonal>& step : torus_.sequence()) {
      Diagonal ratios;
      for (Index i = 0; i < tied.size(); ++i) ratios.push_back(step.value[i] / step.value[tied[i]]);
      visible.add({ratios, 0});
    }
    Factored kernel = torus_.order();
    for (const auto& [prime, exponent] : visible.order()) kernel[prime] -= exponent;
    for (const auto& [prime, exponent] : kernel) sections.cyclic[prime] += exponent;
    section.order = order() / expand(kernel);
    if (section.order > 1) sections.others.push_back(std::move(section));
  }

 private:
  using Value = typename Action::Value;
  using Point = typename Action::Point;
  using Orbit = std::unordered_map<Point, Index, typename Action::Hash>;
  using Edge = std::pair<std::uint32_t, std::uint32_t>;  // a point and a generator

  // Most products are never needed as words, so their factors are only listed.
  struct Product {
    Value value;
    std::vector<Label> factors;
  };

  struct Invertible {
    Value forth;
    Value back;
    Label word = 0;
  };

  struct Level {
    std::vector<const Invertible*> generators;
    std::deque<Invertible> transversal;
    Orbit orbit;
    std::vector<Edge> edges;  // those outside the tree of the transversal
    Index checked = 0;
  };

  // Divides by transversals from a level on. Gives the level at which none serves.
  Index sift(Product& x, Index depth) const {
    for (; depth < levels_.size(); ++depth) {
      const Level& level = levels_[depth];
      const auto found = level.orbit.find(action_.image(depth, x.value));
      if (found == level.orbit.end()) break;
      if (found->second == 0) continue;
      x.value = x.value * level.transversal[found->second].back;
      x.factors.push_back(-level.transversal[found->second].word);
    }
    return depth;
  }

  // The word of x, times one for its inverse.
  std::optional<Label> relator(Product x, Index depth) {
    if (sift(x, depth) < levels_.size()) return std::nullopt;
    const std::optional<Label> rest = torus_.word(Action::diagonal(x.value));
    if (!rest) return std::nullopt;
    x.factors.push_back(-*rest);
    return context_.program.product(x.factors);
  }

  // What is left of x becomes a strong generator of the levels from the first, unless it is known.
  bool add(Product x, Index first) {
    const Index depth = sift(x, first == 0 ? 0 : first - 1);
    if (depth == levels_.size() && torus_.contains(Action::diagonal(x.value))) return false;
    const Label word = context_.program.keep(context_.program.product(x.factors));
    if (depth == levels_.size()) torus_.add({Action::diagonal(x.value), word});
    strong_.push_back({x.value, inverse(x.value), word});
    for (Index i = first; i <= depth && i < levels_.size(); ++i) extend(i, strong_.back());
    return true;
  }

  void extend(Index depth, const Invertible& generator) {
    Level& level = levels_[depth];
    level.generators.push_back(&generator);
    const Index old_points = level.transversal.size();
    for (Index point = 0; point < level.transversal.size(); ++point) {
      const Invertible& u = level.transversal[point];
      const Point from = action_.image(depth, point == 0 ? action_.identity() : u.forth);
      for (Index g = point < old_points ? level.generators.size() - 1 : 0;
           g < level.generators.size(); ++g) {
        poll();
        const Invertible& s = *level.generators[g];
        if (!level.orbit.try_emplace(action_.moved(depth, from, s.forth), level.orbit.size())
                 .second) {
          level.edges.emplace_back(point, g);
          continue;
        }
        check_limits(depth);
        const Label word = context_.program.product(u.word, s.word);
        if (level.orbit.size() <= kKeptPoints) context_.program.keep(word);
        level.transversal.push_back(
            point == 0 ? s : Invertible{u.forth * s.forth, s.back * u.back, word});
      }
    }
  }

  void check_limits(Index depth) {
    if (levels_[depth].orbit.size() > settings().orbit_length) {
      throw too_long(action_.name(depth));
    }
    bytes_ += kBytesPerPoint + 2 * action_.bytes();
    if (bytes_ > settings().memory) throw too_large(action_.name(depth));
  }

  // It still has to be sifted through its own level.
  Product schreier_generator(Index depth, Edge edge) const {
    const Invertible& u = levels_[depth].transversal[edge.first];
    const Invertible& s = *levels_[depth].generators[edge.second];
    return {edge.first == 0 ? s.forth : u.forth * s.forth, {u.word, s.word}};
  }

  // A random Schreier generator is likely to give much of the stabiliser, so few become strong.
  bool check_deepest() {
    for (Index depth = levels_.size(); depth-- > 0;) {
      Level& level = levels_[depth];
      if (level.checked == level.edges.size()) continue;
      const Index chosen =
          level.checked + context_.random.below(level.edges.size() - level.checked);
      std::swap(level.edges[level.checked], level.edges[chosen]);
      add(schreier_generator(depth, level.edges[level.checked++]), depth + 1);
      return true;
    }
    return false;
  }

  Group group_;
  Action action_;
  Context context_;
  Torus torus_;
  std::vector<Level> levels_;
  std::deque<Invertible> strong_;
  std::vector<Label> essential_;  // the generators that made the group grow
  Index bytes_ = 0;
};

}  // namespace

NodePtr chain_on_lines(const Group& group, const Context& context) {
  const Stage stage("building a stabiliser chain");
  return std::make_unique<Chain<OnLines>>(group, context);
}

// As a rule the second orbit is about as long as the first.
void require_room_for_chain(const Matrix& shape, double length) {
  constexpr double kMargin = 1.25;  // for the error of the estimate
  const OnLines action({shape});
  const auto bytes = static_cast<double>(kBytesPerPoint + 2 * action.bytes());
  if (length > kMargin * static_cast<double>(settings().orbit_length))
    throw too_long(action.name(0));
  if (2 * length * bytes > static_cast<double>(settings().memory)) throw too_large(action.name(0));
}

NodePtr chain_on_points(const Group& group, const Context& context) {
  return std::make_unique<Chain<OnPoints>>(group, context);
}

}  // namespace ffmat::tree
