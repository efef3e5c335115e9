// Symmetric integer matrices as forms. Floating point proposes; only exact arithmetic is believed.
#pragma once

#include "ffmat/rational/basis.hpp"

namespace ffmat::rational {

// Exact. It costs one product, unless the form is close to singular or not definite.
bool is_positive_definite(const IntegerMatrix& form);

// A basis of Z^n whose vectors are short for a positive definite form, by the method of Lenstra,
// Lenstra and Lovasz. It is always a basis; how short it is, is not promised.
Basis short_basis(IntegerMatrix form);

}  // namespace ffmat::rational
