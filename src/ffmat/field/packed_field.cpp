// Fields of small characteristic whose digits share one or two words.
//
// For odd p each digit has a spare top bit, so all digits are added and reduced at once.
// Multiplying by a fixed element is linear over GF(p): it is a sum of look-ups, one for each chunk
// of a few digits, in tables that are made for each call.
#include <algorithm>
#include <array>
#include <type_traits>
#include <utility>

#include "ffmat/field/representations.hpp"

namespace ffmat {
namespace {

constexpr Word kLargestPrime = 127;
constexpr Word kLargestPrimeInTwoWords = 31;  // beyond it, the tables cost more than they save
constexpr Index kLogarithmBits = 16;          // elements of up to so many bits get logarithm tables
constexpr Index kTableEntriesPerWord = 4096;

Index digit_bits(Word p) {
  Index bits = 1;
  while (p != 2 && (Word{1} << (bits - 1)) < p) ++bits;
  return bits;
}

// The additive group, as a small value that the loops keep in registers.
template <bool kBinary, class Bits>
struct Digits {
  Digits(Word p, Index degree) : bits(digit_bits(p)) {
    for (Index i = 0; i < degree; ++i) {
      primes |= Bits{p} << (i * bits);
      tops |= Bits{1} << (i * bits + bits - 1);
    }
  }

  Bits add(Bits x, Bits y) const { return kBinary ? x ^ y : reduce(x + y); }
  Bits subtract(Bits x, Bits y) const { return kBinary ? x ^ y : reduce(x + (primes - y)); }
  Bits times(Word c, Bits x) const {
    Bits sum = 0;
    for (; c > 1; c /= 2, x = add(x, x)) sum = c % 2 == 0 ? sum : add(sum, x);
    return c == 0 ? 0 : add(sum, x);
  }
  // For digits below 2 p: adding top - p sets the top bit of those that are p or more.
  Bits reduce(Bits sum) const {
    const Bits large = (sum + (tops - primes)) & tops;
    return sum - ((large - (large >> (bits - 1) % 64)) & primes);
  }

  Index bits;
  Bits primes = 0;
  Bits tops = 0;
};

template <bool kBinary, class Bits>
class PackedField final : public Field {
  using Group = Digits<kBinary, Bits>;
  static constexpr Index kWords = std::is_same_v<Bits, Word> ? 1 : 2;

 public:
  PackedField(Word p, const std::vector<Word>& modulus)
      : Field(p, modulus, kWords), digits_(p, degree()), top_shift_((degree() - 1) * digits_.bits) {
    const Bits tail = packed(modulus.data());
    overflow_.push_back(0);
    while (overflow_.size() < p) overflow_.push_back(digits_.subtract(overflow_.back(), tail));
    for (Word c = 2; c < p; ++c)
      digit_inverses_.push_back((p - p / c) * digit_inverses_[p % c] % p);
    for (Word size = p * p; size <= 49; size *= p) ++chunk_digits_;
    if (degree() * digits_.bits <= kLogarithmBits) make_logarithms();
  }

  void pack(Word* elements, const Word* digits, Index n) const override {
    for (Index i = 0, d = degree(); i < n; ++i) put(elements, i, packed(digits + i * d));
  }

  void unpack(Word* digits, const Word* elements, Index n) const override {
    const Index d = degree();
    const Index bits = digits_.bits;
    const Word mask = (Word{1} << bits) - 1;
    for (Index i = 0; i < n; ++i) {
      Bits element = at(elements, i);
      for (Index j = 0; j < d; ++j, element >>= bits) digits[i * d + j] = element & mask;
    }
  }

  void add(Word* y, const Word* x, Index n) const override {
    const Group group = digits_;
    for (Index i = 0; i < n; ++i) put(y, i, group.add(at(y, i), at(x, i)));
  }

  void subtract(Word* y, const Word* x, Index n) const override {
    const Group group = digits_;
    for (Index i = 0; i < n; ++i) put(y, i, group.subtract(at(y, i), at(x, i)));
  }

  void add_multiple(Word* y, const Word* c, const Word* x, Index n) const override {
    if (at(c) == 0) return;
    if (at(c) == 1) return add(y, x, n);
    // Tables cost more than a few products, and a test for zero slows a dense row.
    Index terms = n;
    if (logarithms_.empty()) {
      for (Index i = 0; i < n; ++i) terms -= at(x, i) == 0 ? 1 : 0;
    }
    if (2 * terms < n) {
      return with_multiplier(at(c), terms, [=, group = digits_](const auto& times_c) {
        for (Index i = 0; i < n; ++i) {
          if (at(x, i) != 0) put(y, i, group.add(at(y, i), times_c(at(x, i))));
        }
      });
    }
    with_multiplier(at(c), n, [=, group = digits_](const auto& times_c) {
      for (Index i = 0; i < n; ++i) put(y, i, group.add(at(y, i), times_c(at(x, i))));
    });
  }

  void scale(Word* y, const Word* c, Index n) const override {
    if (at(c) == 1) return;
    with_multiplier(at(c), n, [=](const auto& times_c) {
      for (Index i = 0; i < n; ++i) put(y, i, times_c(at(y, i)));
    });
  }

  void dot(Word* result, const Word* x, const Word* y, Index n) const override {
    const Group group = digits_;
    Bits sum = 0;
    for (Index i = 0; i < n; ++i) sum = group.add(sum, product(at(x, i), at(y, i)));
    put(result, 0, sum);
  }

  void horner(Word* result, const Word* coefficients, Index n, const Word* x) const override {
    with_multiplier(at(x), n, [=, group = digits_](const auto& times_x) {
      Bits value = 0;
      for (Index i = n; i-- > 0;) value = group.add(times_x(value), at(coefficients, i));
      put(result, 0, value);
    });
  }

  void multiply(Word* result, const Word* x, const Word* y) const override {
    put(result, 0, product(at(x), at(y)));
  }

  void invert(Word* result, const Word* x) const override {
    put(result, 0, logarithms_.empty() ? inverse(at(x)) : powers_[units_ - logarithms_[*x]]);
  }

 private:
  static Bits at(const Word* elements, Index i = 0) {
    if constexpr (kWords == 1) {
      return elements[i];
    } else {
      return Bits{elements[2 * i + 1]} << 64U | elements[2 * i];
    }
  }

  static void put(Word* elements, Index i, Bits value) {
    elements[kWords * i] = static_cast<Word>(value);
    if constexpr (kWords == 2) elements[2 * i + 1] = static_cast<Word>(value >> 64U);
  }

  Bits packed(const Word* digits) const {
    Bits element = 0;
    for (Index j = degree(); j-- > 0;) element = element << digits_.bits | digits[j];
    return element;
  }

  Bits times_generator(Bits x) const {
    const Bits top = x >> top_shift_;
    return digits_.add((x ^ (top << top_shift_)) << digits_.bits, overflow_[top]);
  }

  Bits product(Bits x, Bits y) const {
    if (!logarithms_.empty()) return powers_[logarithms_[x] + logarithms_[y]];
    if (x == 0 || y == 0) return 0;
    std::array<Bits, kLargestPrime> multiples;  // NOLINT(*-member-init)
    multiples[0] = 0;
    multiples[1] = y;
    for (Word i = 2; i < characteristic(); ++i) {
      multiples[i] = digits_.add(multiples[i / 2], multiples[i - i / 2]);
    }
    const Word mask = (Word{1} << digits_.bits) - 1;
    Bits result = multiples[x >> top_shift_];
    for (Index shift = top_shift_; shift > 0;) {
      shift -= digits_.bits;
      result = digits_.add(times_generator(result), multiples[x >> shift & mask]);
    }
    return result;
  }

  // The shift that brings the highest digit of x, which is not zero, to the lowest place.
  Index leading_shift(Bits x) const {
    const auto high = static_cast<Word>(Wide{x} >> 64U);
    const Index bit =
        high != 0 ? 127 - __builtin_clzll(high) : 63 - __builtin_clzll(static_cast<Word>(x));
    return kBinary ? bit : bit - static_cast<unsigned>(bit) % static_cast<unsigned>(digits_.bits);
  }

  // Euclid's algorithm, a digit at a time. Always u = s x and v = t x in the field. The modulus has
  // a digit too many, so v starts as x times a power of the generator that overflows once.
  Bits inverse(Bits x) const {
    Bits u = x;
    Bits s = 1;
    const Index gap = top_shift_ - leading_shift(x);
    Bits v = times_generator(x << gap);
    Bits t = times_generator(Bits{1} << gap);
    while (u >= characteristic()) {
      const Index high = leading_shift(u);
      const Index low = leading_shift(v);
      if (high < low || low == 0) {
        std::swap(u, v);
        std::swap(s, t);
        continue;
      }
      const auto digit = static_cast<unsigned>(u >> high) * digit_inverses_[v >> low];
      const Word c = kBinary ? 1 : digit % static_cast<unsigned>(characteristic());
      u = digits_.subtract(u, digits_.times(c, v << (high - low)));
      s = digits_.subtract(s, digits_.times(c, t << (high - low)));
    }
    return digits_.times(digit_inverses_[u], s);
  }

  // Calls loop(f), where f multiplies by c in the way that is fastest for n uses.
  template <class Loop>
  void with_multiplier(Bits c, Index n, const Loop& loop) const {
    if (!logarithms_.empty() && (units_ < 4096 || n < std::max<Index>(64, 8 * characteristic()))) {
      return loop([logarithms = logarithms_.data(), powers = powers_.data() + logarithms_[c]](
                      Bits x) -> Bits { return powers[logarithms[x]]; });
    }
    if (n <= 2) return loop([this, c](Bits x) { return product(x, c); });

    const Index width = n < 24 && !kBinary ? 1 : chunk_digits_;
    const Index chunk_bits = width * digits_.bits;
    const Index chunks = (degree() + width - 1) / width;
    std::array<Bits, kWords * kTableEntriesPerWord> tables;  // NOLINT(*-member-init)
    for (Index chunk = 0; chunk < chunks; ++chunk) {
      c = fill_table(tables.data() + (chunk << chunk_bits), width, c);
    }
    loop([=, first = tables.data(), group = digits_](Bits x) {
      const Word mask = (Word{1} << chunk_bits) - 1;
      const Bits* table = first;
      Bits sum = table[x & mask];
      for (Index chunk = 1; chunk < chunks; ++chunk) {
        x >>= chunk_bits % 64;  // the remainder spares the compiler a case
        table += mask + 1;
        sum = group.add(sum, table[x & mask]);
      }
      return sum;
    });
  }

  // Sets table[x] = c x for each x of `width` digits. Gives c a^width.
  Bits fill_table(Bits* table, Index width, Bits c) const {
    const Group group = digits_;
    const Word p = characteristic();
    table[0] = 0;
    if (width == 1) {
      // Doubling the part that is filled leaves no sum waiting for the one before it.
      Bits step = c;
      for (Word done = 1; done < p; done *= 2, step = group.add(step, step)) {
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

  Group digits_;
  Index top_shift_;
  Index chunk_digits_ = 1;
  std::vector<Bits> overflow_;  // the multiples of a^degree
  std::vector<unsigned> digit_inverses_{0, 1};
  Index units_ = 0;
  std::vector<std::uint32_t> logarithms_;
  std::vector<std::uint16_t> powers_;
};

template <class Bits>
std::unique_ptr<Field> packed_in(Word p, const std::vector<Word>& modulus) {
  if (p == 2) return std::make_unique<PackedField<true, Bits>>(p, modulus);
  return std::make_unique<PackedField<false, Bits>>(p, modulus);
}

}  // namespace

std::unique_ptr<Field> make_packed_field(Word p, const std::vector<Word>& modulus) {
  const Index bits = (modulus.size() - 1) * digit_bits(p);
  if (p > (bits <= 64 ? kLargestPrime : kLargestPrimeInTwoWords) || bits > 128) return nullptr;
  return bits <= 64 ? packed_in<Word>(p, modulus) : packed_in<Wide>(p, modulus);
}

}  // namespace ffmat
