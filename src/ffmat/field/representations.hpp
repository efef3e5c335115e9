// The ways to store the elements of a field. Field::get chooses one.
#pragma once

#include <memory>
#include <vector>

#include "ffmat/field/field.hpp"

namespace ffmat {

// A residue in a word.
std::unique_ptr<Field> make_prime_field(Word p);

// All digits in the bits of one or two words, added at once and multiplied through tables.
// Null if they do not fit.
std::unique_ptr<Field> make_packed_field(Word p, const std::vector<Word>& modulus);

// A word for each digit. Serves every field.
std::unique_ptr<Field> make_general_field(Word p, const std::vector<Word>& modulus);

}  // namespace ffmat
