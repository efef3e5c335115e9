// The gcd in several variables. FLINT's is many times faster than Singular's over small fields.
#pragma once

#include <optional>

#include "ffmat/ring/ring.hpp"

namespace ffmat::flint {

// Of two polynomials that are not zero. Nothing if FLINT gives up. It cannot be stopped.
std::optional<Terms> gcd(const Terms& a, const Terms& b, Index variables);

}  // namespace ffmat::flint
