#include <algorithm>

#include "ffmat/field/field.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {

Scalar::Scalar(const Field& field) : field_(&field) {
  if (field.words() > 1) large_.resize(field.words());
}

Scalar::Scalar(const Field& field, const Word* words) : field_(&field) {
  if (field.words() > 1) {
    large_.assign(words, words + field.words());
  } else {
    small_ = *words;
  }
}

std::vector<Word> Scalar::digits() const {
  std::vector<Word> result(field_->degree());
  field_->unpack(result.data(), data(), 1);
  return result;
}

std::string Scalar::str() const {
  const std::vector<Word> all = digits();
  std::string text;
  for (Index i = all.size(); i-- > 0;) {
    if (all[i] == 0) continue;
    if (!text.empty()) text += " + ";
    if (i == 0 || all[i] != 1) text += std::to_string(all[i]) + (i > 0 ? "*" : "");
    if (i > 0) text += i == 1 ? "a" : "a^" + std::to_string(i);
  }
  return text.empty() ? "0" : text;
}

bool Scalar::is_one() const {
  return *data() == 1 &&
         std::all_of(data() + 1, data() + field_->words(), [](Word word) { return word == 0; });
}

Scalar Scalar::operator+(const Scalar& other) const {
  Scalar result = *this;
  field_->add(result.data(), other.data(), 1);
  return result;
}

Scalar Scalar::operator-(const Scalar& other) const {
  Scalar result = *this;
  field_->subtract(result.data(), other.data(), 1);
  return result;
}

Scalar Scalar::operator-() const { return field_->zero() - *this; }

Scalar Scalar::operator*(const Scalar& other) const {
  Scalar result(*field_);
  field_->multiply(result.data(), data(), other.data());
  return result;
}

Scalar Scalar::inverse() const {
  require(!is_zero(), "division by zero in a finite field");
  if (is_one()) return *this;
  Scalar result(*field_);
  field_->invert(result.data(), data());
  return result;
}

Scalar Scalar::pow(Word exponent) const {
  Scalar result = field_->one();
  for (Scalar square = *this; exponent != 0; exponent >>= 1U) {
    if ((exponent & 1U) != 0) result = result * square;
    if (exponent > 1) square = square * square;
  }
  return result;
}

}  // namespace ffmat
