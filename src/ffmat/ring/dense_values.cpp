#include "ffmat/ring/dense_values.hpp"

#include <cmath>
#include <numeric>

#include "ffmat/support/runtime.hpp"

namespace ffmat {

DenseEvaluator::DenseEvaluator(const Point& point, Index length, Index total) : point_(&point) {
  constexpr Index kUsesPerPower = 16;  // a power costs a product, which is several steps of Horner
  const Field& field = point.field();
  if (point.embedding.domain().degree() > 1 || length < 16 || total < kUsesPerPower * length)
    return;
  const auto largest = static_cast<double>(field.characteristic() - 1);
  const double bits = std::floor(std::log2(largest * largest * static_cast<double>(length))) + 2;
  digit_bits_ = bits < 64 ? static_cast<Index>(bits) : 0;
  const Index per_word = digit_bits_ == 0 ? 1 : 64 / digit_bits_;
  powers_.assign((field.degree() + per_word - 1) / per_word, std::vector<Word>(length));
  std::vector<Word> digits(field.degree());
  Scalar power = field.one();
  for (Index e = 0; e < length; ++e) {
    if (e % 1024 == 0) poll();
    field.unpack(digits.data(), power.data(), 1);
    for (Index j = 0; j < digits.size(); ++j) {
      powers_[j / per_word][e] |= digits[j] << (j % per_word * digit_bits_);
    }
    field.multiply(power.data(), power.data(), point.coordinates[0].data());
  }
}

Scalar DenseEvaluator::operator()(const DensePoly& f) const {
  const Embedding& embedding = point_->embedding;
  const Scalar& x = point_->coordinates[0];
  if (f.degree() == 0 || x.is_zero()) return embedding(f[0]);
  if (powers_.empty()) {
    return embedding.is_identity() ? f(x) : DensePoly(embedding(f.coefficients()))(x);
  }
  const Field& field = point_->field();
  const std::vector<Word>& coefficients = f.coefficients().words();
  std::vector<Word> digits;
  digits.reserve(field.degree());
  for (const std::vector<Word>& powers : powers_) {
    if (digit_bits_ == 0) {
      f.field().dot(&digits.emplace_back(), coefficients.data(), powers.data(), f.length());
      continue;
    }
    Word sums =
        std::inner_product(coefficients.begin(), coefficients.end(), powers.begin(), Word{0});
    for (Index j = 0; j < 64 / digit_bits_ && digits.size() < field.degree(); ++j) {
      digits.push_back((sums & ((Word{1} << digit_bits_) - 1)) % field.characteristic());
      sums >>= digit_bits_;
    }
  }
  Scalar value(field);
  field.pack(value.data(), digits.data(), 1);
  return value;
}

}  // namespace ffmat
