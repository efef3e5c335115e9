#include "ffmat/order/torus.hpp"

#include <algorithm>

namespace ffmat {
namespace {

bool is_one_after(const Torus::Element& x, Index position) {
  return std::all_of(x.entries.begin() + static_cast<long>(position) + 1, x.entries.end(),
                     [](const Scalar& entry) { return entry.is_one(); });
}

}  // namespace

Torus::Element Torus::power(const Element& x, const Integer& exponent) {
  Element result{x.entries, program_.power(x.word, exponent)};
  for (Scalar& entry : result.entries) entry = ffmat::power(entry, exponent);
  return result;
}

Torus::Element Torus::product(Element x, const Element& y, bool inverted) {
  for (Index i = 0; i < x.entries.size(); ++i) {
    if (y.entries[i].is_one()) continue;
    x.entries[i] = inverted ? x.entries[i] / y.entries[i] : x.entries[i] * y.entries[i];
  }
  x.word = program_.product(x.word, inverted ? -y.word : y.word);
  return x;
}

bool Torus::add(Element x) {
  for (Index i = 0; i < steps_.size(); ++i) {
    if (x.entries[i].is_one()) continue;
    poll();
    std::optional<Step>& step = steps_[i];
    if (!step || !step->logarithms.is_power(x.entries[i])) {
      enlarge(i, std::move(x));
      return true;
    }
    // The logarithm may be out of reach, and here nothing depends on it.
    if (!program_.records() && is_one_after(step->element, i)) {
      x.entries[i] = x.entries[i].field().one();
      continue;
    }
    const Element divisor = power(step->element, step->logarithms(x.entries[i]));
    x = product(std::move(x), divisor, true);
  }
  if (x.word != 0) relators_.push_back(x.word);
  return false;
}

// The new step takes each prime from whichever of the two has more of it in its order.
void Torus::enlarge(Index position, Element x) {
  Factored order = units_.order(x.entries[position]);
  std::vector<Element> displaced;
  if (std::optional<Step>& old = steps_[position]) {
    Integer old_exponent = 1;
    Integer new_exponent = 1;
    for (const auto& [prime, exponent] : old->logarithms.factored_order()) {
      Index& own = order[prime];
      if (own > exponent) {
        old_exponent *= ffmat::power(prime, exponent);
      } else {
        new_exponent *= ffmat::power(prime, std::exchange(own, exponent));
      }
    }
    displaced = {old->element, x};
    x = product(power(old->element, old_exponent), power(x, new_exponent), false);
  }
  displaced.insert(displaced.begin(), power(x, expand(order)));
  steps_[position] = Step{x, Logarithms(x.entries[position], std::move(order))};
  for (Element& y : displaced) add(std::move(y));
}

Integer Torus::order() const {
  Integer result = 1;
  for (const std::optional<Step>& step : steps_) {
    if (step) result *= step->logarithms.order();
  }
  return result;
}

void Torus::add_commutators() {
  for (Index i = 0; i < steps_.size() && program_.records(); ++i) {
    for (Index j = 0; j < i && steps_[i]; ++j) {
      if (!steps_[j]) continue;
      relators_.push_back(program_.commutator(steps_[i]->element.word, steps_[j]->element.word));
    }
  }
}

}  // namespace ffmat
