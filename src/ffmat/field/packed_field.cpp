// Fields of small characteristic whose digits share one word.
//
// For odd p each digit has a spare top bit, so all digits are added and reduced at once.
// Multiplying by a fixed element is linear over GF(p): it is a sum of look-ups, one for each chunk
// of a few digits, in tables that are made for each call.
#include <algorithm>
#include <array>

#include "ffmat/field/representations.hpp"

namespace ffmat {
namespace {

constexpr Word kLargestPrime = 127;
constexpr Index kLogarithmBits = 16;  // elements of up to so many bits get logarithm tables
constexpr Index kTableWords = 4096;

Index digit_bits(Word p) {
  Index bits = 1;
  while (p != 2 && (Word{1} << (bits - 1)) < p) ++bits;
  return bits;
}

// The additive group, as a small value that the loops keep in registers.
template <bool kBinary>
struct Digits {
  Digits(Word p, Index degree) : bits(digit_bits(p)) {
    for (Index i = 0; i < degree; ++i) {
      primes |= p << (i * bits);
      tops |= Word{1} << (i * bits + bits - 1);
    }
  }

  Word add(Word x, Word y) const { return kBinary ? x ^ y : reduce(x + y); }
  Word subtract(Word x, Word y) const { return kBinary ? x ^ y : reduce(x + (primes - y)); }
  // For digits below 2 p: adding top - p sets the top bit of those that are p or more.
  Word reduce(Word sum) const {
    const Word large = (sum + (tops - primes)) & tops;
    return sum - ((large - (large >> (bits - 1))) & primes);
  }

  Index bits;
  Word primes = 0;
  Word tops = 0;
};

template <bool kBinary>
class PackedField final : public Field {
 public:
  PackedField(Word p, const std::vector<Word>& modulus)
      : Field(p, modulus, 1), digits_(p, degree()), top_shift_((degree() - 1) * digits_.bits) {
    Word tail = 0;
    pack(&tail, modulus.data(), 1);
    overflow_.push_back(0);
    while (overflow_.size() < p) overflow_.push_back(digits_.subtract(overflow_.back(), tail));
    for (Word size = p * p; size <= 49; size *= p) ++chunk_digits_;
    if (degree() * digits_.bits <= kLogarithmBits) make_logarithms();
  }

  void pack(Word* elements, const Word* digits, Index n) const override {
    const Index d = degree();
    const Index bits = digits_.bits;
    for (Index i = 0; i < n; ++i) {
      Word element = 0;
      for (Index j = d; j-- > 0;) element = element << bits | digits[i * d + j];
      elements[i] = element;
    }
  }

  void unpack(Word* digits, const Word* elements, Index n) const override {
    const Index d = degree();
    const Index bits = digits_.bits;
    const Word mask = (Word{1} << bits) - 1;
    for (Index i = 0; i < n; ++i) {
      Word element = elements[i];
      for (Index j = 0; j < d; ++j, element >>= bits) digits[i * d + j] = element & mask;
    }
  }

  void add(Word* y, const Word* x, Index n) const override {
    const Digits<kBinary> group = digits_;
    for (Index i = 0; i < n; ++i) y[i] = group.add(y[i], x[i]);
  }

  void subtract(Word* y, const Word* x, Index n) const override {
    const Digits<kBinary> group = digits_;
    for (Index i = 0; i < n; ++i) y[i] = group.subtract(y[i], x[i]);
  }

  void add_multiple(Word* y, const Word* c, const Word* x, Index n) const override {
    if (*c == 0) return;
    if (*c == 1) return add(y, x, n);
    // Tables cost more than a few products, and a test for zero slows a dense row.
    const Index terms = logarithms_.empty() ? n - std::count(x, x + n, 0) : n;
    if (2 * terms < n) {
      return with_multiplier(*c, terms, [=, group = digits_](const auto& times_c) {
        for (Index i = 0; i < n; ++i) {
          if (x[i] != 0) y[i] = group.add(y[i], times_c(x[i]));
        }
      });
    }
    with_multiplier(*c, n, [=, group = digits_](const auto& times_c) {
      for (Index i = 0; i < n; ++i) y[i] = group.add(y[i], times_c(x[i]));
    });
  }

  void scale(Word* y, const Word* c, Index n) const override {
    with_multiplier(*c, n, [=](const auto& times_c) {
      for (Index i = 0; i < n; ++i) y[i] = times_c(y[i]);
    });
  }

  void dot(Word* result, const Word* x, const Word* y, Index n) const override {
    const Digits<kBinary> group = digits_;
    Word sum = 0;
    for (Index i = 0; i < n; ++i) sum = group.add(sum, product(x[i], y[i]));
    *result = sum;
  }

  void horner(Word* result, const Word* coefficients, Index n, const Word* x) const override {
    with_multiplier(*x, n, [=, group = digits_](const auto& times_x) {
      Word value = 0;
      for (Index i = n; i-- > 0;) value = group.add(times_x(value), coefficients[i]);
      *result = value;
    });
  }

  void multiply(Word* result, const Word* x, const Word* y) const override {
    *result = product(*x, *y);
  }

  void invert(Word* result, const Word* x) const override {
    if (logarithms_.empty()) return Field::invert(result, x);
    *result = powers_[units_ - logarithms_[*x]];
  }

 private:
  Word times_generator(Word x) const {
    const Word top = x >> top_shift_;
    return digits_.add((x ^ (top << top_shift_)) << digits_.bits, overflow_[top]);
  }

  Word product(Word x, Word y) const {
    if (!logarithms_.empty()) return powers_[logarithms_[x] + logarithms_[y]];
    if (x == 0 || y == 0) return 0;
    std::array<Word, kLargestPrime> multiples;  // NOLINT(*-member-init)
    multiples[0] = 0;
    multiples[1] = y;
    for (Word i = 2; i < characteristic(); ++i) {
      multiples[i] = digits_.add(multiples[i / 2], multiples[i - i / 2]);
    }
    const Word mask = (Word{1} << digits_.bits) - 1;
    Word result = multiples[x >> top_shift_];
    for (Index shift = top_shift_; shift > 0;) {
      shift -= digits_.bits;
      result = digits_.add(times_generator(result), multiples[x >> shift & mask]);
    }
    return result;
  }

  // Calls loop(f), where f multiplies by c in the way that is fastest for n uses.
  template <class Loop>
  void with_multiplier(Word c, Index n, const Loop& loop) const {
    if (!logarithms_.empty() && (units_ < 4096 || n < std::max<Index>(64, 8 * characteristic()))) {
      return loop([logarithms = logarithms_.data(), powers = powers_.data() + logarithms_[c]](
                      Word x) -> Word { return powers[logarithms[x]]; });
    }
    if (n <= 2) return loop([this, c](Word x) { return product(x, c); });

    const Index width = n < 24 && !kBinary ? 1 : chunk_digits_;
    const Index chunk_bits = width * digits_.bits;
    const Index chunks = (degree() + width - 1) / width;
    std::array<Word, kTableWords> tables;  // NOLINT(*-member-init)
    for (Index chunk = 0; chunk < chunks; ++chunk) {
      c = fill_table(tables.data() + (chunk << chunk_bits), width, c);
    }
    loop([=, first = tables.data(), group = digits_](Word x) {
      const Word mask = (Word{1} << chunk_bits) - 1;
      const Word* table = first;
      Word sum = table[x & mask];
      for (Index chunk = 1; chunk < chunks; ++chunk) {
        x >>= chunk_bits;
        table += mask + 1;
        sum = group.add(sum, table[x & mask]);
      }
      return sum;
    });
  }

  // Sets table[x] = c x for each x of `width` digits. Gives c a^width.
  Word fill_table(Word* table, Index width, Word c) const {
    const Digits<kBinary> group = digits_;
    const Word p = characteristic();
    table[0] = 0;
    if (width == 1) {
      // Doubling the part that is filled leaves no sum waiting for the one before it.
      for (Word done = 1, step = c; done < p; done *= 2, step = group.add(step, step)) {
        const Word more = std::min(done, p - done);
        for (Word i = 0; i < more; ++i) table[done + i] = group.add(table[i], step);
      }
      return times_generator(c);
    }
    std::array<Word, kLargestPrime> filled;  // NOLINT(*-member-init)
    Index count = 1;
    filled[0] = 0;
    for (Index digit = 0; digit < width; ++digit, count *= p, c = times_generator(c)) {
      const Word step = Word{1} << (digit * group.bits);
      for (Index i = count; i < count * p; ++i) {
        const Word previous = filled[i - count];
        filled[i] = previous + step;
        table[previous + step] = group.add(table[previous], c);
      }
    }
    return c;
  }

  // The logarithm of zero points past the powers, into zeros, so that products need no branch.
  void make_logarithms() {
    for (Index i = 0; i < degree(); ++i) units_ = units_ * characteristic() + characteristic() - 1;
    Random choice(0);
    std::vector<std::uint16_t> powers;
    while (powers.size() != units_) {
      const Word base = *random_unit(choice).data();
      powers.assign(1, 1);
      for (Word x = base; x != 1; x = product(x, base)) powers.push_back(x);
    }
    powers_.assign(4 * units_ + 1, 0);
    logarithms_.assign(Word{1} << (degree() * digits_.bits), 2 * units_);
    for (Index i = 0; i < units_; ++i) {
      powers_[i] = powers_[i + units_] = powers[i];
      logarithms_[powers[i]] = i;
    }
  }

  Digits<kBinary> digits_;
  Index top_shift_;
  Index chunk_digits_ = 1;
  std::vector<Word> overflow_;  // the multiples of a^degree
  Index units_ = 0;
  std::vector<std::uint32_t> logarithms_;
  std::vector<std::uint16_t> powers_;
};

}  // namespace

std::unique_ptr<Field> make_packed_field(Word p, const std::vector<Word>& modulus) {
  if (p > kLargestPrime || (modulus.size() - 1) * digit_bits(p) > 64) return nullptr;
  if (p == 2) return std::make_unique<PackedField<true>>(p, modulus);
  return std::make_unique<PackedField<false>>(p, modulus);
}

}  // namespace ffmat
