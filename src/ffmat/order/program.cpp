#include "ffmat/order/program.hpp"

#include <algorithm>

namespace ffmat {

Label Program::product(Label a, Label b) {
  if (a == 0 || b == 0 || a == -b) return a + b;
  lines_.emplace_back(a, b);
  return static_cast<Label>(lines_.size()) - 1;
}

Label Program::product(const std::vector<Label>& factors) {
  Label result = 0;
  for (const Label factor : factors) result = product(result, factor);
  return result;
}

Label Program::power(Label a, const Integer& exponent) {
  if (a == 0 || exponent == 0) return 0;
  if (exponent < 0) return power(-a, -exponent);
  return positive_power(a, exponent, [this](Label x, Label y) { return product(x, y); });
}

Label Program::blank() {
  lines_.emplace_back(1, -1);
  return static_cast<Label>(lines_.size()) - 1;
}

Label Program::keep(Label label) {
  kept_.insert(std::abs(label));
  return label;
}

std::pair<Label, Label> Program::factors(Label label) const {
  const auto [a, b] = lines_[std::abs(label)];
  return label > 0 ? std::pair(a, b) : std::pair(-b, -a);
}

std::vector<Program::Demand> Program::demands_of(const std::vector<Label>& targets) const {
  const auto slot = [](Label label) { return 2 * std::abs(label) + (label < 0 ? 1 : 0); };
  std::vector<std::uint32_t> uses(2 * lines_.size());
  std::vector<bool> is_target(uses.size());
  for (const Label target : targets) is_target[slot(target)] = true;
  std::vector<Demand> demands;
  for (auto line = static_cast<Label>(lines_.size()) - 1; line > 0; --line) {
    poll();
    for (const Label label : {line, -line}) {
      if (uses[slot(label)] == 0 && !is_target[slot(label)]) continue;
      demands.push_back({label, uses[slot(label)], is_target[slot(label)]});
      if (line <= static_cast<Label>(generators_)) continue;
      ++uses[slot(factors(label).first)];
      ++uses[slot(factors(label).second)];
    }
  }
  std::reverse(demands.begin(), demands.end());
  return demands;
}

}  // namespace ffmat
