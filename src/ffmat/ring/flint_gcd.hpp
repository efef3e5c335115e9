// The gcd in several variables over a prime field. FLINT's is many times faster than Singular's
// for a small prime.
#pragma once

#include <optional>

#include "ffmat/ring/ring.hpp"

namespace ffmat::flint {

// Of two polynomials that are not zero. Nothing if FLINT gives up. It cannot be stopped.
std::optional<Terms> gcd(const Terms& a, const Terms& b, Index variables);

}  // namespace ffmat::flint
