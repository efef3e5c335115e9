#include "ffmat/order/tree/evaluator.hpp"

namespace ffmat::tree {

const Tuple& Evaluator::Value::operator[](Label label) {
  if (label > 0) return forth;
  if (back.empty()) back = inverse(forth);
  return back;
}

Evaluator::Evaluator(const Group& group, const Program& program)
    : program_(program), identity_(identity_tuple(group[0].value)) {
  for (const Element& g : group) {
    known_[std::abs(g.word)] = {g.word > 0 ? g.value : inverse(g.value), {}};
  }
  known_[0] = {identity_, {}};
}

Tuple Evaluator::operator()(Label word) {
  Tuple result;
  for_each({word}, [&](const Element& x) { result = x.value; });
  return result;
}

void Evaluator::for_each(const std::vector<Label>& words,
                         const std::function<void(const Element&)>& visit) {
  struct Demand {
    Index uses = 0;
    std::vector<Label> targets;
    Value value;
  };
  std::unordered_map<Label, Demand> demands;
  std::vector<Label> lines;
  const auto demand = [&](Label label) -> Demand* {
    if (known_.count(std::abs(label)) != 0) return nullptr;
    const auto [found, is_new] = demands.try_emplace(std::abs(label));
    if (is_new) lines.push_back(std::abs(label));
    return &found->second;
  };
  for (const Label word : words) {
    if (Demand* wanted = demand(word)) {
      wanted->targets.push_back(word);
    } else {
      visit({known_.at(std::abs(word))[word], word});
    }
  }
  for (Index i = 0; i < lines.size(); ++i) {
    poll();
    const auto [a, b] = program_.factors(lines[i]);
    for (const Label factor : {a, b}) {
      if (Demand* wanted = a == -b ? nullptr : demand(factor)) ++wanted->uses;
    }
  }

  std::sort(lines.begin(), lines.end());
  const auto value_of = [&](Label label) -> const Tuple& {
    const auto found = known_.find(std::abs(label));
    return (found != known_.end() ? found->second : demands.at(std::abs(label)).value)[label];
  };
  for (const Label line : lines) {
    poll();
    const auto [a, b] = program_.factors(line);
    Demand& own = demands.at(line);
    own.value.forth = a == -b ? identity_ : value_of(a) * value_of(b);
    for (const Label factor : {a, b}) {
      const auto found = a == -b ? demands.end() : demands.find(std::abs(factor));
      if (found != demands.end() && --found->second.uses == 0) demands.erase(found);
    }
    for (const Label target : own.targets) visit({own.value[target], target});
    if (program_.is_kept(line)) known_.emplace(line, std::move(own.value));
    if (own.uses == 0) demands.erase(line);
  }
}

}  // namespace ffmat::tree
