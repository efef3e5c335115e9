// The group of one matrix, through polynomials in it. The matrix is never raised to a high power.
#pragma once

#include <memory>

#include "ffmat/finiteness/congruence.hpp"
#include "ffmat/order/units.hpp"

namespace ffmat {

// For a single generator of finite order.
Integer cyclic_order(Generators& generators, const Triangulation& triangulation, Units& units,
                     Random& random);

// For a single generator g of finite order: a value is a polynomial in that of g, and is lifted to
// the same polynomial in g, with at most about 2 sqrt(d) products for the degree d. Null unless g
// and its value are proven to have one minimal polynomial over k. The generators must outlive it.
std::shared_ptr<Lifting> lifting_by_powers(Generators& generators,
                                           const Triangulation& triangulation, const Point& point,
                                           Random& random);

}  // namespace ffmat
