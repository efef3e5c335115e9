#include "ffmat/field/vector.hpp"

#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

Index operand_size(const Vector& target, const Vector& operand) {
  ensure(operand.words().size() <= target.words().size(), "a vector is too long to be added");
  return operand.size();
}

}  // namespace

Vector Vector::random(const Field& field, Index size, Random& random) {
  Vector result(field, size);
  for (Index i = 0; i < size; ++i) result.set(i, field.random(random));
  return result;
}

Vector Vector::unit(const Field& field, Index size, Index position) {
  Vector result(field, size);
  *result.data(position) = 1;
  return result;
}

Index Vector::first_nonzero() const {
  const auto found = std::find_if(words_.begin(), words_.end(), [](Word w) { return w != 0; });
  return static_cast<Index>(found - words_.begin()) / field_->words();
}

Vector& Vector::operator+=(const Vector& other) {
  field_->add(data(), other.data(), operand_size(*this, other));
  return *this;
}

Vector& Vector::operator-=(const Vector& other) {
  field_->subtract(data(), other.data(), operand_size(*this, other));
  return *this;
}

void Vector::add_multiple(const Scalar& c, const Vector& other) {
  field_->add_multiple(data(), c.data(), other.data(), operand_size(*this, other));
}

Vector& Vector::operator*=(const Scalar& c) {
  if (!c.is_one()) field_->scale(data(), c.data(), size());
  return *this;
}

Scalar dot(const Vector& a, const Vector& b) {
  Scalar result(a.field());
  a.field().dot(result.data(), a.data(), b.data(), a.size());
  return result;
}

Vector prime_digits(const Vector& v) {
  const Field& k = v.field();
  Vector digits(Field::of_degree(k.characteristic(), 1), v.size() * k.degree());
  k.unpack(digits.data(), v.data(), v.size());
  return digits;
}

}  // namespace ffmat
