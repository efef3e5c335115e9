// Minimal polynomials, as the first linear relation in a sequence of powers.
#pragma once

#include <optional>

#include "ffmat/field/polynomial.hpp"
#include "ffmat/field/span.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {

// Adds the vectors of x, step(x), step(step(x)), ... to the span until one lies in it. Gives the
// least monic f for which f(step) takes x into the span as it was before.
template <class Value, class Step, class AsVector>
DensePoly first_relation(Span& span, Value x, const Step& step, const AsVector& as_vector) {
  const Index start = span.dimension();
  for (;; x = step(x)) {
    poll();
    if (const std::optional<Vector> lower = span.coordinates_or_add(as_vector(x))) {
      const Index degree = span.dimension() - start;
      return DensePoly::monomial(lower->field().one(), degree) -
             DensePoly(Vector(lower->field(), lower->data(start), degree));
    }
  }
}

}  // namespace ffmat
