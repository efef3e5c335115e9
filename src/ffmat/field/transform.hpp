// A transform that turns products of polynomials over GF(p^d) into products of numbers.
//
// A polynomial is lifted to Z[a, x] and evaluated, modulo a few small primes, at 2 d - 1 values of
// a and at roots of unity for x, or on a Grid for several variables. There are enough primes for
// the largest integer that a sum of products can hold, so results are exact.
//
// A length of h + m, for powers of 2, stands for the modulus (x^h - 1)(x^m - c) with c^(h/m) = -1.
// Its two parts are the head and the tail. So few values are wasted just above a power of 2.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ffmat/field/grid.hpp"
#include "ffmat/field/transform_prime.hpp"
#include "ffmat/field/vector.hpp"

namespace ffmat {

class TransformPlan {
 public:
  // For results of at most this length, each coefficient a sum of at most `terms` products.
  // Null if the field or the length is too large. Thread safe.
  static std::shared_ptr<const TransformPlan> get(const Field& field, Index length, Index terms,
                                                  bool may_have_tail = true);
  // The same for results of at most this total degree. Coefficients are in the order of grid().
  static std::shared_ptr<const TransformPlan> get_on_grid(const Field& field, Index variables,
                                                          Index degree, Index terms);
  // Whether the points are distinct modulo p itself, which is then the only prime.
  static bool has_own_grid(const Field& field, Index variables, Index degree);

  const Grid* grid() const { return grid_.get(); }  // null for roots of unity
  const kernel::Kernel& kernel() const { return *kernel_; }
  Index length() const { return length_; }
  bool has_tail() const { return head_ < length_; }
  Index tiles() const { return primes_.size() * tiles_per_prime(); }
  double prime_of_tile(Index tile) const;
  double bytes() const;        // of one transformed polynomial
  double nanoseconds() const;  // to transform one, either way

  // Tile t of the values is at tiles + t * stride.
  void forward(const Vector& coefficients, float* tiles, Index stride) const;
  Vector inverse(const float* tiles, Index stride, Index length) const;

 private:
  struct Prime {
    Word value;
    std::shared_ptr<const TransformPrime> tables;  // for roots of unity
    std::shared_ptr<const TransformPrime> tail;
    std::optional<GridTransform> on_grid;
    std::vector<double> evaluation;     // from d digits to 2 d - 1 values
    std::vector<double> interpolation;  // back, and reduced by the modulus of the field
    std::vector<double> inverses;       // of the earlier primes
    Word weight;                        // the product of the earlier primes, modulo p
  };

  // For one variable `size` is the length, and for several the degree of the grid.
  TransformPlan(const Field& field, Index variables, Index size);
  static std::shared_ptr<const TransformPlan> make(const Field& field, Index variables, Index size,
                                                   Index terms);
  static std::shared_ptr<const TransformPlan> cached(const Field& field, Index variables,
                                                     Index size, Index terms);
  void add_prime(Word value, const std::vector<long>& reduction);
  Index tiles_per_prime() const { return (2 * field_->degree() - 1) * length_ / kernel::kTile; }
  void forward_with_tail(const Prime& prime, double* plane, Index n, double* values) const;
  void inverse_with_tail(const Prime& prime, double* values, double* scratch) const;
  void to_digits(double* planes, Word* digits, Index length) const;

  const Field* field_;
  std::unique_ptr<const Grid> grid_;
  Index length_;
  Index head_;
  const kernel::Kernel* kernel_ = kernel::selected();
  std::vector<Prime> primes_;
};

// The product of two polynomials that are not zero; nothing if there is no plan for it.
std::optional<Vector> convolve(const Vector& a, const Vector& b);

}  // namespace ffmat
