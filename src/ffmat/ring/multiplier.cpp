#include "ffmat/ring/multiplier.hpp"

#include <algorithm>
#include <cmath>

#include "ffmat/ring/encoding.hpp"
#include "ffmat/support/buffer.hpp"
#include "ffmat/support/error.hpp"
#include "ffmat/support/parallel.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

using kernel::kTile;

constexpr double kColumnBytes = 24e6;  // for the columns of a right factor that are in work
constexpr double kShortestMixed = 32;  // coefficients of an average entry, in a mixed product

double real(Index n) { return static_cast<double>(n); }

double count_nonzero(const PolyMatrix& m) {
  return real(m.entries().size() - std::count(m.entries().begin(), m.entries().end(), Poly()));
}

// No coefficient of a product with this left factor is a sum of more products.
Index largest_row_size(const PolyMatrix& m) {
  Index largest = 1;
  for (Index i = 0; i < m.rows(); ++i) {
    Index size = 0;
    for (Index j = 0; j < m.cols(); ++j) size += m(i, j).size();
    largest = std::max(largest, size);
  }
  return largest;
}

// The digits of an odd characteristic take both signs alike, so their products add up like a random
// walk. A sum of so many terms seldom passes the bound for the number that this gives.
Index likely_terms(const Field& field, Index terms) {
  if (field.characteristic() == 2) return terms;
  return std::min(terms, static_cast<Index>(5 * std::sqrt(real(terms))));
}

double classical_nanoseconds(const PolyMatrix& a, const PolyMatrix& b) {
  double total = 0;
  for (Index k = 0; k < a.cols(); ++k) {
    double count_a = 0;
    double count_b = 0;
    double size_a = 0;
    double size_b = 0;
    for (Index i = 0; i < a.rows(); ++i) {
      count_a += a(i, k).is_zero() ? 0 : 1;
      size_a += real(a(i, k).size());
    }
    for (Index j = 0; j < b.cols(); ++j) {
      count_b += b(k, j).is_zero() ? 0 : 1;
      size_b += real(b(k, j).size());
    }
    if (count_a * count_b == 0) continue;
    total += count_a * count_b * a.ring().product_nanoseconds(size_a / count_a, size_b / count_b);
  }
  return total;
}

// The transforms of a list of polynomials, tile by tile.
class Values {
 public:
  Values(const TransformPlan& plan, Index count)
      : stride_(count * kTile), values_(plan.tiles() * stride_) {}

  Values(const Encoding& encoding, const std::vector<Poly>& polys)
      : Values(encoding.plan(), polys.size()) {
    const TransformPlan& plan = encoding.plan();
    parallel_for(polys.size(), real(polys.size()) * plan.nanoseconds(), [&](Index e) {
      if (polys[e].is_zero()) {
        for (Index t = 0; t < plan.tiles(); ++t) std::fill_n(tile(t) + e * kTile, kTile, 0);
      } else {
        plan.forward(encoding.encode(polys[e]), entry(e), stride_);
      }
    });
  }

  float* tile(Index t) const { return values_.data() + t * stride_; }
  float* entry(Index e) const { return values_.data() + e * kTile; }
  Index stride() const { return stride_; }

 private:
  Index stride_;
  Buffer<float> values_;
};

}  // namespace

// Some rows of the left factor, transformed.
struct Multiplier::Transform {
  Transform(const PolyMatrix& left, Encoding chosen)
      : encoding(std::move(chosen)), plan(&encoding.plan()), values(encoding, collect(left)) {}

  Index rows() const { return starts.size() - 1; }

  PolyMatrix times(const PolyMatrix& right, const Degrees& of_product,
                   const std::vector<Transform>& mixers = {}) const {
    const Index width = std::max<Index>(mixers.size(), 1);
    const Index length = encoding.length_for(of_product);
    // Each batch of columns reads all of this transform, so a large one needs large batches.
    const double bytes = std::max(kColumnBytes, plan->bytes() * real(columns.size()) / 6);
    const double fitting = bytes / (plan->bytes() * real(std::max(rows(), right.rows())));
    const Index step = fitting < 2 ? 1 : 4 * std::max<Index>(1, static_cast<Index>(fitting / 4));
    PolyMatrix result(right.ring(), rows(), right.cols() * width);
    for (Index first = 0; first < right.cols(); first += step) {
      const Index cols = std::min(step, right.cols() - first);
      const PolyMatrix part = right.block(0, first, right.rows(), cols);
      result.set_block(0, first * width, interpolate(pointwise(part, mixers), part, width, length));
    }
    return result;
  }

  std::vector<std::uint32_t> starts{0};
  std::vector<std::uint32_t> columns;
  Encoding encoding;
  const TransformPlan* plan;
  Values values;

 private:
  std::vector<Poly> collect(const PolyMatrix& left) {
    // The product is faster without a pattern, so a few zeros are stored too.
    const bool is_dense = count_nonzero(left) >= 0.9 * real(left.entries().size());
    std::vector<Poly> polys;
    for (Index i = 0; i < left.rows(); ++i) {
      for (Index j = 0; j < left.cols(); ++j) {
        if (!is_dense && left(i, j).is_zero()) continue;
        polys.push_back(left(i, j));
        columns.push_back(j);
      }
      starts.push_back(polys.size());
    }
    return polys;
  }

  void multiply_tile(Index t, const float* right, Index inner, Index cols, float* product,
                     double* scratch) const {
    const kernel::Pattern pattern{rows(), inner, starts.data(), columns.data()};
    plan->kernel().multiply(plan->prime_of_tile(t), pattern, values.tile(t), right, cols, product,
                            scratch);
  }

  Values pointwise(const PolyMatrix& right, const std::vector<Transform>& mixers) const {
    const Values factor(encoding, right.transpose().entries());
    const Index l = mixers.size();
    const Index cols = right.cols() * std::max<Index>(l, 1);
    const Index column = right.rows() * kTile;
    Values product(*plan, rows() * cols);
    const double nanoseconds = real(columns.size() * (cols + 4)) * plan->bytes() / 50;
    const Index step = std::max<Index>(1, 4096 / (columns.size() + 1));
    parallel_for((plan->tiles() + step - 1) / step, nanoseconds, [&](Index batch) {
      const Buffer<double> scratch(4 * column);
      const Buffer<float> mixed = l == 0 ? Buffer<float>() : Buffer<float>(cols * column);
      for (Index t = batch * step; t < std::min(plan->tiles(), (batch + 1) * step); ++t) {
        for (Index c = 0; c < cols && l > 0; ++c) {
          mixers[c % l].multiply_tile(t, factor.tile(t) + c / l * column, l, right.rows() / l,
                                      mixed.data() + c * column, scratch.data());
        }
        multiply_tile(t, l == 0 ? factor.tile(t) : mixed.data(), right.rows(), cols,
                      product.tile(t), scratch.data());
      }
    });
    return product;
  }

  PolyMatrix interpolate(const Values& product, const PolyMatrix& right, Index width,
                         Index length) const {
    const Ring& ring = right.ring();
    const Index count = rows() * right.cols() * width;
    std::vector<Vector> dense(count, Vector(ring.field(), 0));
    parallel_for(count, real(count) * plan->nanoseconds(), [&](Index e) {
      const Index i = e % rows();
      if (width > 1 || std::any_of(columns.begin() + starts[i], columns.begin() + starts[i + 1],
                                   [&](Index k) { return !right(k, e / rows()).is_zero(); })) {
        dense[e] = plan->inverse(product.entry(e), product.stride(), length);
      }
    });
    return PolyMatrix::generate(ring, rows(), right.cols() * width, 0, [&](Index i, Index j) {
      return encoding.decode(std::move(dense[j * rows() + i]));
    });
  }
};

Multiplier::Multiplier(PolyMatrix left, double kept_bytes)
    : left_(std::move(left)), kept_bytes_(kept_bytes) {}

void Multiplier::allow(double kept_bytes) const { kept_bytes_ = std::max(kept_bytes_, kept_bytes); }

PolyMatrix Multiplier::operator*(const PolyMatrix& right) const { return multiply(right, false); }

PolyMatrix Multiplier::guess_product(const PolyMatrix& right) const {
  return multiply(right, true);
}

std::optional<PolyMatrix> Multiplier::mixed_product(const std::vector<PolyMatrix>& mixers,
                                                    const PolyMatrix& right) const {
  const Field& k = left_.ring().field();
  const double fill = real(left_.size()) / real(left_.entries().size());
  if (k.degree() > 1 || k.log2_size() > 20 || fill < kShortestMixed ||
      real(right.size()) < kShortestMixed * real(right.entries().size())) {
    return std::nullopt;
  }
  if (degrees_.each.empty()) degrees_ = Degrees(left_);
  Degrees of_mixers(mixers[0]);
  Index growth = 1;  // the mixed entries are not reduced modulo p
  for (const PolyMatrix& m : mixers) {
    of_mixers = of_mixers.joined(Degrees(m));
    growth = std::max(growth, largest_row_size(m) * (k.characteristic() / 2));
  }
  const Degrees degrees = degrees_ + Degrees(right) + of_mixers;
  if (degrees.transform_length() > 8 * fill) return std::nullopt;
  if (!kept_ || kept_for_ != Use::kMixedProducts || kept_->encoding.length_for(degrees) == 0) {
    const Index terms = largest_row_size(left_);
    if (real(terms) * real(growth) > 1e18) return std::nullopt;
    const Encoding plain(left_.ring(), degrees, terms);
    const Encoding encoding(left_.ring(), degrees, terms * growth);
    if (!encoding.exists() || encoding.plan().bytes() > plain.plan().bytes() ||
        encoding.plan().bytes() * real(left_.entries().size()) >
            std::min(kept_bytes_, real(settings().memory) / 4)) {
      return std::nullopt;
    }
    kept_.reset();
    kept_for_ = Use::kMixedProducts;
    kept_ = std::make_shared<Transform>(left_, encoding);
  }
  std::vector<Transform> transformed;
  transformed.reserve(mixers.size());
  for (const PolyMatrix& m : mixers) transformed.emplace_back(m, kept_->encoding);
  return kept_->times(right, degrees, transformed);
}

PolyMatrix Multiplier::multiply(const PolyMatrix& right, bool is_guess) const {
  ensure(left_.cols() == right.rows(), "matrices of these shapes have no product");
  const double classical = classical_nanoseconds(left_, right);
  if (classical < 2e4) return classical_product(left_, right);

  if (degrees_.each.empty()) degrees_ = Degrees(left_);
  const Degrees of_right(right);
  Degrees degrees = degrees_ + of_right;
  if (is_guess) {
    const Degrees joined = degrees_.joined(of_right).rounded_up();
    if (Encoding::allows_cancellation(left_.ring(), joined)) degrees = joined;
  }
  const double outer = real((left_.rows() + left_.cols()) * right.cols());
  if (classical < 4 * outer * degrees.transform_length()) return classical_product(left_, right);

  // Of transforming the left factor only a share may count.
  const double entries = count_nonzero(left_);
  const auto nanoseconds = [&](const Encoding& encoding, double share) {
    const TransformPlan& plan = encoding.plan();
    return (share * entries + outer) * plan.nanoseconds() +
           entries * real(right.cols() + 2) * plan.bytes() / 40;
  };
  const bool fits =
      kept_ && (is_guess || kept_for_ != Use::kGuesses) && kept_->encoding.length_for(degrees) != 0;
  const double reusing = fits ? nanoseconds(kept_->encoding, 0) : HUGE_VAL;
  if (reusing < classical && real(kept_->plan->length()) < 2 * degrees.transform_length()) {
    return kept_->times(right, degrees);
  }

  // A transform that is kept will serve several products.
  const Index terms = largest_row_size(left_);
  const Encoding encoding(left_.ring(), degrees,
                          is_guess ? likely_terms(left_.ring().field(), terms) : terms);
  const double slice_bytes = real(settings().memory) / 4;
  const double row_bytes =
      encoding.exists() ? encoding.plan().bytes() * real(left_.cols()) : HUGE_VAL;
  const bool keep = row_bytes * entries / real(left_.cols()) <= std::min(kept_bytes_, slice_bytes);
  const double anew = row_bytes > slice_bytes ? HUGE_VAL : nanoseconds(encoding, keep ? 0.2 : 1);
  if (classical < std::min(reusing, anew)) return classical_product(left_, right);
  if (reusing <= anew) return kept_->times(right, degrees);
  if (keep) {
    kept_.reset();
    kept_for_ = is_guess ? Use::kGuesses : Use::kProducts;
    kept_ = std::make_shared<Transform>(left_, encoding);
    return kept_->times(right, degrees);
  }
  // Each slice transforms the right factor anew, so a wide one gets large slices.
  const double wanted = std::max(kColumnBytes / row_bytes, real(4 * right.cols()));
  const auto step = static_cast<Index>(std::min(wanted, slice_bytes / row_bytes));
  PolyMatrix result(left_.ring(), left_.rows(), right.cols());
  for (Index first = 0; first < left_.rows(); first += step) {
    const PolyMatrix slice =
        left_.block(first, 0, std::min(step, left_.rows() - first), left_.cols());
    result.set_block(first, 0, Transform(slice, encoding).times(right, degrees));
  }
  return result;
}

PolyMatrix classical_product(const PolyMatrix& a, const PolyMatrix& b) {
  ensure(a.cols() == b.rows(), "matrices of these shapes have no product");
  const Ring& ring = a.ring();
  const double nanoseconds = a.entries().size() < 16 ? 0 : classical_nanoseconds(a, b);
  return PolyMatrix::generate(ring, a.rows(), b.cols(), nanoseconds, [&](Index i, Index j) {
    // A constant factor becomes a coefficient of the sum, and needs no product.
    Vector coefficients(ring.field(), 0);
    std::vector<Poly> terms;
    for (Index k = 0; k < a.cols(); ++k) {
      const Poly& f = a(i, k);
      const Poly& g = b(k, j);
      if (f.is_zero() || g.is_zero()) continue;
      if (f.is_constant() || g.is_constant()) {
        coefficients.push_back(ring.leading_coefficient(f.is_constant() ? f : g));
        terms.push_back(f.is_constant() ? g : f);
      } else {
        coefficients.push_back(ring.field().one());
        terms.push_back(f * g);
      }
    }
    if (terms.size() == 1) return terms[0] * coefficients[0];
    return terms.empty() ? Poly() : ring.combine(coefficients, terms);
  });
}

}  // namespace ffmat
