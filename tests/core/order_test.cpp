#include "ffmat/order/order.hpp"

#include <gtest/gtest.h>

#include <unordered_set>

#include "ffmat/field/meataxe.hpp"
#include "ffmat/order/block.hpp"
#include "fields.hpp"

namespace ffmat::testing {
namespace {

std::vector<Integer> no_factoring(const Integer& number) {
  ADD_FAILURE() << "asked to factor " << number.get_str();
  return {number};
}

Matrix random_invertible(const Field& k, Index n, Random& random) {
  for (;;) {
    Matrix m = Matrix::random(k, n, n, random);
    if (m.rank() == n) return m;
  }
}

// A transvection, a cycle and a homology generate GL(n, q); a random element does no harm.
Block general_linear(const Field& k, Index n, Random& random) {
  Block block{Matrix::identity(k, n), Matrix(k, n, n), Matrix::identity(k, n)};
  block[0].set(0, 1, k.one());
  for (Index i = 0; i < n; ++i) block[1].set(i, (i + 1) % n, k.one());
  block[2].set(0, 0, Units(no_factoring).primitive_element(k, random));
  block.push_back(random_invertible(k, n, random));
  return block;
}

Integer count_elements(const Block& generators) {
  std::vector<Matrix> elements{generators[0]};
  std::unordered_set<Vector, VectorHash> seen{generators[0].entries()};
  for (Index i = 0; i < elements.size(); ++i) {
    for (const Matrix& g : generators) {
      Matrix product = elements[i] * g;
      if (seen.insert(product.entries()).second) elements.push_back(std::move(product));
    }
  }
  return elements.size();
}

TEST(Order, AgreesWithListingOnRandomTriangularGroups) {
  Random random(1);
  for (const auto& [p, d, sizes] :
       std::vector<std::tuple<Word, Index, std::vector<Index>>>{{2, 1, {3}},
                                                                {2, 1, {2, 2}},
                                                                {2, 1, {1, 1, 1, 1, 1}},
                                                                {2, 1, {1, 2, 1}},
                                                                {3, 1, {2, 1}},
                                                                {2, 2, {2}},
                                                                {2, 2, {1, 1, 1}},
                                                                {3, 2, {1, 1}},
                                                                {5, 1, {2}},
                                                                {3, 1, {1, 1, 1, 1}}}) {
    const Field& k = Field::of_degree(p, d);
    for (Index trial = 0; trial < 6; ++trial) {
      Block generators(1 + trial % 3, Matrix(k, 0, 0));
      for (Matrix& m : generators) {
        for (const Index size : sizes) {
          Matrix larger(k, m.rows() + size, m.rows() + size);
          larger.set_block(0, 0, m);
          larger.set_block(0, m.rows(), Matrix::random(k, m.rows(), size, random));
          larger.set_block(m.rows(), m.rows(), random_invertible(k, size, random));
          m = larger;
        }
      }
      generators = on_rows_of(random_invertible(k, generators[0].rows(), random), generators);
      EXPECT_EQ(group_order(generators, no_factoring, random).get_str(),
                count_elements(generators).get_str());
    }
  }
}

TEST(Order, CountsAffineGroups) {
  Random random(2);
  for (const auto& [p, d, n] : std::vector<std::tuple<Word, Index, Index>>{
           {kMersenne61, 1, 2}, {2, 9, 2}, {3, 5, 2}, {2, 3, 4}, {101, 1, 3}}) {
    const Field& k = Field::of_degree(p, d);
    Block affine;
    for (const Matrix& m : general_linear(k, n, random)) {
      affine.push_back(Matrix::identity(k, n + 1));
      affine.back().set_block(0, 0, m);
    }
    Integer linear = 1;
    for (Index i = 0; i < n; ++i) linear *= power(size_of(k), n) - power(size_of(k), i);
    affine.push_back(Matrix::identity(k, n + 1));
    affine.back().set(0, n, k.one());
    const Integer expected = linear * power(size_of(k), n);
    EXPECT_EQ(group_order(affine, no_factoring, random).get_str(), expected.get_str());
  }
}

// The permutation module of a cycle of length 12 over GF(2) has (t + 1)^4 (t^2 + t + 1)^4.
TEST(MeatAxe, FindsAllCompositionFactors) {
  Random random(5);
  const Field& k = Field::of_degree(2, 1);
  const Block action =
      on_rows_of(random_invertible(k, 12, random), {general_linear(k, 12, random)[1]});
  const CompositionSeries series = composition_series(action, random);
  EXPECT_EQ(std::count(series.sizes.begin(), series.sizes.end(), 1), 4);
  EXPECT_EQ(std::count(series.sizes.begin(), series.sizes.end(), 2), 4);
  const Matrix form = on_rows_of(series.basis.inverse().value(), action)[0];
  Index end = 0;
  for (const Index size : series.sizes) {
    end += size;
    EXPECT_TRUE(form.block(end, 0, 12 - end, end).is_zero());
  }
}

}  // namespace
}  // namespace ffmat::testing
