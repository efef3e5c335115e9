// Orders and discrete logarithms in the multiplicative groups of finite fields.
#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "ffmat/field/vector.hpp"
#include "ffmat/order/integer.hpp"

namespace ffmat {

struct VectorHash {
  Word operator()(const Vector& v) const { return v.hash(); }
};

class Units {
 public:
  explicit Units(Factorer factorer) : factorer_(std::move(factorer)) {}

  // q - 1 is split into cyclotomic pieces, and a large one is factored only if the order meets it.
  Factored order(const Scalar& x);
  Scalar primitive_element(const Field& field, Random& random);

 private:
  struct Piece {
    Integer number;  // a power of `prime`, or not yet factored if that is 0
    Integer prime;
  };
  using Pieces = std::vector<Piece>;

  const Pieces& pieces(const Field& field);
  Pieces split(Integer number, const std::vector<Integer>& primes) const;
  void collect(const Scalar& x, const Piece* first, const Piece* last, Factored& order);

  Factorer factorer_;
  std::map<const Field*, Pieces> pieces_;
  std::map<Integer, Pieces> factored_;
};

// Logarithms to one base, by the methods of Pohlig and Hellman and of Shanks.
class Logarithms {
 public:
  Logarithms(Scalar base, Factored order);

  const Integer& order() const { return order_; }
  const Factored& factored_order() const { return factored_; }
  bool is_power(const Scalar& x) const;
  // For a power of the base. kUnsupported if it needs more steps than settings().orbit_length.
  Integer operator()(const Scalar& x);

 private:
  using Table = std::unordered_map<Vector, Word, VectorHash>;
  Integer in_prime_order(const Scalar& x, const Integer& prime);

  Scalar base_;
  Factored factored_;
  Integer order_;
  std::map<Integer, Table> baby_steps_;
  std::unordered_map<Vector, Integer, VectorHash> known_;
};

}  // namespace ffmat
