#include "ffmat/order/units.hpp"

#include "ffmat/field/flint.hpp"
#include "ffmat/order/limits.hpp"

namespace ffmat {
namespace {

constexpr Word kTrialBound = 10000;
constexpr Index kKnownLogarithms = 100000;

Vector key(const Scalar& x) { return {x.field(), x.data(), 1}; }

std::vector<Integer> word_primes(Word n) {
  n_factor_t factors;
  n_factor_init(&factors);
  n_factor(&factors, n, 1);
  return {factors.p, factors.p + factors.num};
}

// All prime divisors of a small number, and the small ones of a large number.
std::vector<Integer> easy_primes(const Integer& n) {
  if (n.fits_ulong_p()) return word_primes(n.get_ui());
  std::vector<Integer> primes;
  for (Word prime = 2; prime < kTrialBound; prime = n_nextprime(prime, 1)) {
    if (mpz_divisible_ui_p(n.get_mpz_t(), prime) != 0) primes.emplace_back(prime);
  }
  return primes;
}

}  // namespace

// The powers of the primes in the number, and what is left of it.
Units::Pieces Units::split(Integer number, const std::vector<Integer>& primes) const {
  Pieces result;
  for (const Integer& prime : primes) {
    const Index exponent = mpz_remove(number.get_mpz_t(), number.get_mpz_t(), prime.get_mpz_t());
    if (exponent > 0) result.push_back({power(prime, exponent), prime});
  }
  if (number != 1) result.push_back({number, 0});
  return result;
}

// Two cyclotomic pieces share only primes that divide the degree, so the result is coprime.
const Units::Pieces& Units::pieces(const Field& field) {
  if (const auto found = pieces_.find(&field); found != pieces_.end()) return found->second;
  std::map<Index, Integer> cyclotomic;
  std::vector<Integer> primes = word_primes(field.degree());
  for (Index d = 1; d <= field.degree(); ++d) {
    if (field.degree() % d != 0) continue;
    poll();
    Integer value = power(field.characteristic(), d) - 1;
    for (const auto& [divisor, smaller] : cyclotomic) {
      if (d % divisor == 0) value /= smaller;
    }
    for (Integer& prime : easy_primes(value)) primes.push_back(std::move(prime));
    cyclotomic[d] = value;
  }
  Pieces result = split(size_of(field) - 1, primes);
  if (!result.empty() && result.back().prime == 0) result.pop_back();
  for (const auto& [d, value] : cyclotomic) {
    const Pieces parts = split(value, primes);
    if (!parts.empty() && parts.back().prime == 0) result.push_back(parts.back());
  }
  return pieces_[&field] = std::move(result);
}

// The order of x divides the product of these pieces.
void Units::collect(const Scalar& x, const Piece* first, const Piece* last, Factored& order) {
  if (x.is_one()) return;
  ensure(first != last, "the order of a unit does not divide that of its field");
  if (last - first > 1) {
    const Piece* middle = first + (last - first) / 2;
    Integer left = 1;
    Integer right = 1;
    for (const Piece* piece = first; piece != last; ++piece) {
      (piece < middle ? left : right) *= piece->number;
    }
    collect(power(x, right), first, middle, order);
    collect(power(x, left), middle, last, order);
  } else if (first->prime != 0) {
    for (Scalar y = x; !y.is_one(); y = power(y, first->prime)) ++order[first->prime];
  } else {
    Pieces& parts = factored_[first->number];
    if (parts.empty()) parts = split(first->number, factorer_(first->number));
    ensure(parts.back().prime != 0, "a factorisation is not complete");
    collect(x, parts.data(), parts.data() + parts.size(), order);
  }
}

Factored Units::order(const Scalar& x) {
  Factored result;
  const Pieces& all = pieces(x.field());
  collect(x, all.data(), all.data() + all.size(), result);
  return result;
}

Scalar Units::primitive_element(const Field& field, Random& random) {
  for (;;) {
    Scalar x = field.random_unit(random);
    if (expand(order(x)) == size_of(field) - 1) return x;
  }
}

Logarithms::Logarithms(Scalar base, Factored order)
    : base_(std::move(base)), factored_(std::move(order)), order_(expand(factored_)) {}

bool Logarithms::is_power(const Scalar& x) const {
  return known_.count(key(x)) != 0 || power(x, order_).is_one();
}

Integer Logarithms::operator()(const Scalar& x) {
  if (x == base_) return 1;
  if ((x * base_).is_one()) return order_ - 1;
  if (const auto found = known_.find(key(x)); found != known_.end()) return found->second;
  // The logarithm is known modulo `modulus`, and `rest` is x without that much of the base.
  Integer logarithm = 0;
  Integer modulus = 1;
  Scalar rest = x;
  for (const auto& [prime, exponent] : factored_) {
    for (Index i = 0; i < exponent && !rest.is_one(); ++i) {
      const Integer digit = in_prime_order(power(rest, order_ / (modulus * prime)), prime);
      logarithm += digit * modulus;
      rest = rest / power(base_, digit * modulus);
      modulus *= prime;
    }
  }
  if (known_.size() < kKnownLogarithms) known_.emplace(key(x), logarithm);
  return logarithm;
}

// The logarithm to the power of the base that has this prime order.
Integer Logarithms::in_prime_order(const Scalar& x, const Integer& prime) {
  if (x.is_one()) return 0;
  const Scalar base = power(base_, order_ / prime);
  if (x == base) return 1;
  const Integer root = sqrt(prime) + 1;
  if (root > settings().orbit_length) {
    throw past_orbit_length(
        concat("a discrete logarithm in ", x.field().name(), " needs ", root.get_str(), " steps"));
  }
  const Word steps = root.get_ui();
  Table& table = baby_steps_[prime];
  if (table.empty()) {
    Scalar y = x.field().one();
    for (Word i = 0; i < steps; ++i, y = y * base) {
      poll();
      table.emplace(key(y), i);
    }
  }
  const Scalar giant = base.pow(steps).inverse();
  Scalar y = x;
  for (Word i = 0; i <= steps; ++i, y = y * giant) {
    poll();
    if (const auto found = table.find(key(y)); found != table.end()) {
      return (root * i + found->second) % prime;
    }
  }
  throw Error(Error::Kind::kInternal, "a unit has no logarithm");
}

}  // namespace ffmat
