// The monomials of bounded total degree in several variables, and the points with the same indices.
//
// A polynomial of total degree at most D is determined by its values at the points (e1, ..., em)
// with e1 + ... + em <= D. Kronecker's substitution needs up to m! times as many values.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ffmat/field/field.hpp"
#include "ffmat/field/kernel/kernel.hpp"

namespace ffmat {

// Positions run through the first exponent, and for each through the others by their sum. So each
// block is laid out like the start of those before it. Some positions are unused.
class Grid {
 public:
  static constexpr Index kLargestDegree = 400;  // a transform takes about D steps for each value

  Grid(Index variables, Index degree);
  // A bound for length(), without making the grid.
  static double length_of(Index variables, Index degree);

  Index variables() const { return variables_; }
  Index degree() const { return starts_.size() - 2; }
  Index length() const { return rotation_.size(); }  // a multiple of kTile
  Index position(const std::uint32_t* exponents) const;
  const std::uint32_t* exponents(Index position) const {
    return exponents_.data() + position * variables_;
  }
  kernel::Blocks blocks() const { return {degree() + 1, starts_.data()}; }
  // Brings the next variable to the front. `from` has a zero after its length() values.
  void rotate(const double* from, double* to) const;

 private:
  Index variables_;
  std::vector<std::uint32_t> starts_;
  std::vector<std::vector<std::uint32_t>> below_;  // monomials in i + 1 variables of degree below s
  std::vector<std::uint32_t> exponents_;
  std::vector<std::uint32_t> rotation_;
};

// Evaluation on a grid and interpolation, modulo a prime above its degree. They pass through the
// basis of falling factorials, where each step is triangular and so stays within the grid.
class GridTransform {
 public:
  GridTransform(const Grid& grid, Word prime, const kernel::Kernel& kernel);

  // In place, on residues. The scratch space takes length() + 1 values.
  void forward(double* values, double* scratch) const;
  void inverse(double* values, double* scratch) const;

 private:
  enum Step { kToFactorials, kToValues, kFromValues, kFromFactorials };
  void apply(Step step, double* values, double* scratch) const;

  const Grid* grid_;
  double prime_;
  const kernel::Kernel* kernel_;
  std::array<std::vector<double>, 4> matrices_;
};

}  // namespace ffmat
