#include "ffmat/field/transform.hpp"

#include <array>
#include <cmath>
#include <map>
#include <mutex>
#include <tuple>

#include "ffmat/field/flint.hpp"
#include "ffmat/support/buffer.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

__extension__ using SignedWide = __int128;

constexpr Word kPrimeBound = (Word{1} << 25U) - 64;  // so that a rounded residue fits in a float
constexpr Index kLongest = Index{1} << 21U;
constexpr Index kLongestCached = Index{1} << 15U;
constexpr Index kLargestDegree = 256;

Index power_of_two_from(Index n) {
  Index power = 1;
  while (power < n) power *= 2;
  return power;
}

Word residue(long value, Word prime) {
  const long remainder = value % static_cast<long>(prime);
  return static_cast<Word>(remainder) + (remainder < 0 ? prime : 0);
}

double lift(Word value, Word modulus) { return static_cast<double>(centered(value, modulus)); }

// Row e holds the centered digits of a^e, for e < 2 d - 1.
std::vector<long> reduction_matrix(const Field& field) {
  std::vector<long> rows;
  Scalar power = field.one();
  for (Index e = 0; e < 2 * field.degree() - 1; ++e, power = power * field.generator()) {
    for (const Word digit : power.digits()) rows.push_back(centered(digit, field.characteristic()));
  }
  return rows;
}

// The largest integer that one product of two elements gives, after reduction by the modulus.
double largest_product(const Field& field, const std::vector<long>& reduction) {
  const Index d = field.degree();
  double largest = 0;
  for (Index j = 0; j < d; ++j) {
    double sum = 0;
    for (Index e = 0; e < 2 * d - 1; ++e) {
      const auto pairs = static_cast<double>(std::min(e + 1, 2 * d - 1 - e));
      sum += pairs * std::abs(static_cast<double>(reduction[e * d + j]));
    }
    largest = std::max(largest, sum);
  }
  const double digit = std::floor(static_cast<double>(field.characteristic()) / 2);
  return largest * digit * digit;
}

// The coefficients of the polynomial that is 1 at the given point, 0 at the others below count.
std::vector<Word> lagrange_polynomial(Word prime, Index point, Index count) {
  std::vector<Word> f{1};
  Word value = 1;
  for (Index other = 0; other < count; ++other) {
    if (other == point) continue;
    f.insert(f.begin(), 0);
    for (Index e = 0; e + 1 < f.size(); ++e) f[e] = (f[e] + (prime - other) * f[e + 1]) % prime;
    value = value * (prime + point - other) % prime;
  }
  const Word scale = n_invmod(value, prime);
  for (Word& c : f) c = c * scale % prime;
  return f;
}

}  // namespace

std::shared_ptr<const TransformPlan> TransformPlan::get(const Field& field, Index length,
                                                        Index terms) {
  if (length > kLongest || field.degree() > kLargestDegree) return nullptr;
  length = power_of_two_from(std::max(length, kernel::kTile));
  terms = power_of_two_from(terms);
  if (length > kLongestCached) return make(field, length, static_cast<double>(terms));
  using Key = std::tuple<const Field*, const kernel::Kernel*, Index, Index>;
  static std::map<Key, std::shared_ptr<const TransformPlan>> cache;
  static std::mutex mutex;
  const std::lock_guard<std::mutex> lock(mutex);
  auto& known = cache[{&field, kernel::selected(), length, terms}];
  if (!known) known = make(field, length, static_cast<double>(terms));
  return known;
}

std::shared_ptr<const TransformPlan> TransformPlan::make(const Field& field, Index length,
                                                         double terms) {
  const std::vector<long> reduction = reduction_matrix(field);
  // Twice the largest size, and a margin for residues that are not quite the nearest.
  const double range = 2.1 * terms * largest_product(field, reduction);
  std::vector<Word> primes;
  for (double product = 1; product < range; product *= static_cast<double>(primes.back())) {
    primes.push_back(TransformPrime::below(primes.empty() ? kPrimeBound : primes.back(), length));
    if (primes.back() < 2 * kLargestDegree) return nullptr;
  }
  TransformPlan plan(field, length);
  for (const Word prime : primes) plan.add_prime(prime, reduction);
  return std::make_shared<const TransformPlan>(std::move(plan));
}

void TransformPlan::add_prime(Word value, const std::vector<long>& reduction) {
  const Index d = field_->degree();
  const Index points = 2 * d - 1;
  Prime prime{value, TransformPrime::get(value, length_, kernel_->lanes), {}, {}, {}, 1};
  prime.interpolation.resize(d * points);
  for (Index point = 0; point < points; ++point) {
    for (Word j = 0, power = 1; j < d; ++j, power = power * point % value) {
      prime.evaluation.push_back(lift(power, value));
    }
    const std::vector<Word> f = lagrange_polynomial(value, point, points);
    for (Index j = 0; j < d; ++j) {
      Word sum = 0;
      for (Index e = 0; e < points; ++e) sum += f[e] * residue(reduction[e * d + j], value);
      prime.interpolation[j * points + point] = lift(sum % value, value);
    }
  }
  const nmod_t mod = flint::modulus(field_->characteristic());
  for (const Prime& earlier : primes_) {
    prime.inverses.push_back(lift(n_invmod(earlier.value % value, value), value));
    prime.weight = nmod_mul(prime.weight, earlier.value % mod.n, mod);
  }
  primes_.push_back(std::move(prime));
}

double TransformPlan::prime_of_tile(Index tile) const {
  return static_cast<double>(primes_[tile / tiles_per_prime()].value);
}

double TransformPlan::bytes() const {
  return static_cast<double>(tiles() * kernel::kTile * sizeof(float));
}

double TransformPlan::nanoseconds() const {
  return 200 + bytes() * (0.25 + 4.0 / static_cast<double>(kernel_->lanes));
}

void TransformPlan::forward(const Vector& coefficients, float* tiles, Index stride) const {
  const Index d = field_->degree();
  const Index n = coefficients.size();
  const Word p = field_->characteristic();
  const Buffer<Word> digits(n * d);
  field_->unpack(digits.data(), coefficients.data(), n);
  const Buffer<double> space((d + 1) * length_);
  double* plane = space.data() + d * length_;
  for (const Prime& prime : primes_) {
    const auto high_unit = static_cast<long>((Word{1} << 40U) % prime.value);
    for (Index j = 0; j < d; ++j) {
      const Word* digit = digits.data() + j;
      if (p >> 40U == 0) {
        for (Index i = 0; i < n; ++i) plane[i] = lift(digit[i * d], p);
      } else {
        for (Index i = 0; i < n; ++i) {
          const long value = centered(digit[i * d], p);
          const long high = value / (1L << 40U);
          plane[i] = static_cast<double>(value - high * ((1L << 40U) - high_unit));
        }
      }
      kernel_->forward(prime.tables->roots(), plane, n, space.data() + j * length_);
    }
    kernel_->expand(static_cast<double>(prime.value), prime.evaluation.data(), 2 * d - 1, d,
                    space.data(), length_, tiles, stride);
    tiles += tiles_per_prime() * stride;
    poll();
  }
}

Vector TransformPlan::inverse(const float* tiles, Index stride, Index length) const {
  const Index d = field_->degree();
  const Index size = d * length_;
  const Buffer<double> space(primes_.size() * size);
  for (Index i = 0; i < primes_.size(); ++i, tiles += tiles_per_prime() * stride) {
    poll();
    const Prime& prime = primes_[i];
    const auto modulus = static_cast<double>(prime.value);
    double* planes = space.data() + i * size;
    kernel_->contract(modulus, prime.interpolation.data(), d, 2 * d - 1, tiles, stride, length_,
                      planes);
    for (Index j = 0; j < d; ++j) kernel_->inverse(prime.tables->roots(), planes + j * length_);
    // Garner's method turns the residues into digits in the mixed radix of the primes.
    for (Index earlier = 0; earlier < i; ++earlier) {
      const double c = prime.inverses[earlier];
      kernel_->blend(modulus, c, planes, -c, space.data() + earlier * size, size);
    }
  }
  const Buffer<Word> digits(length * d);
  to_digits(space.data(), digits.data(), length);
  while (length > 0 && std::all_of(digits.data() + (length - 1) * d, digits.data() + length * d,
                                   [](Word digit) { return digit == 0; })) {
    --length;
  }
  Vector result(*field_, length);
  field_->pack(result.data(), digits.data(), length);
  return result;
}

// Reduces the integers, given in mixed radix, modulo p, and puts them in order.
void TransformPlan::to_digits(double* planes, Word* digits, Index length) const {
  const Index d = field_->degree();
  const Index size = d * length_;
  const Word p = field_->characteristic();
  const auto gather = [&](const auto& reduced) {
    const Index lanes = kernel_->lanes;
    const Index m = length_ / lanes;
    for (Index j = 0; j < d; ++j) {
      for (Index c = 0; c * m < length; ++c) {
        const double* from = planes + j * length_ + c;
        Word* to = digits + c * m * d + j;
        const Index count = std::min(m, length - c * m);
        for (Index i = 0; i < count; ++i) to[i * d] = reduced(from + i * lanes);
      }
    }
  };
  if (p < kPrimeBound) {
    for (Index i = 0; i < primes_.size(); ++i) {
      kernel_->blend(static_cast<double>(p), i == 0 ? 0 : 1, planes, lift(primes_[i].weight, p),
                     planes + i * size, size);
    }
    gather([p](const double* x) {
      const auto value = static_cast<Word>(static_cast<long>(*x));
      return value + (p & (0 - (value >> 63U)));
    });
    return;
  }
  const nmod_t mod = flint::modulus(p);
  gather([&](const double* x) {
    SignedWide sum = SignedWide{p} << 40U;  // keeps the sum positive
    for (const Prime& prime : primes_) {
      sum += SignedWide{static_cast<long>(*x)} * static_cast<long>(prime.weight);
      x += size;
    }
    return n_ll_mod_preinv(static_cast<Word>(sum >> 64U), static_cast<Word>(sum), mod.n, mod.ninv);
  });
}

std::optional<Vector> convolve(const Vector& a, const Vector& b) {
  const Index length = a.size() + b.size() - 1;
  const auto plan = TransformPlan::get(a.field(), length, std::min(a.size(), b.size()));
  if (!plan) return std::nullopt;
  constexpr Index kStride = 3 * kernel::kTile;  // a tile of a, of b, and of the product
  const Buffer<float> values(plan->tiles() * kStride);
  plan->forward(a, values.data(), kStride);
  plan->forward(b, values.data() + kernel::kTile, kStride);
  const std::array<std::uint32_t, 2> indices{0, 1};
  const kernel::Pattern single{1, 1, indices.data(), indices.data()};
  std::array<double, 4 * kernel::kTile> scratch{};
  for (Index t = 0; t < plan->tiles(); ++t) {
    float* tile = values.data() + t * kStride;
    plan->kernel().multiply(plan->prime_of_tile(t), single, tile, tile + kernel::kTile, 1,
                            tile + 2 * kernel::kTile, scratch.data());
  }
  return plan->inverse(values.data() + 2 * kernel::kTile, kStride, length);
}

}  // namespace ffmat
