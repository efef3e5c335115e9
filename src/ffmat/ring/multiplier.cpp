#include "ffmat/ring/multiplier.hpp"

#include <algorithm>
#include <cmath>

#include "ffmat/field/transform.hpp"
#include "ffmat/support/buffer.hpp"
#include "ffmat/support/error.hpp"
#include "ffmat/support/parallel.hpp"
#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

using kernel::kTile;

constexpr double kColumnBytes = 24e6;  // for the columns of a right factor that are in work
constexpr double kLongestSubstitution = 1e9;

double real(Index n) { return static_cast<double>(n); }

std::vector<Index> degrees(const PolyMatrix& m) {
  std::vector<Index> bounds(m.ring().variables());
  for (const Poly& f : m.entries()) {
    if (!f.is_zero()) m.ring().raise_degrees(f, bounds);
  }
  return bounds;
}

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

// Kronecker's substitution for products whose degree in variable i is at most bounds[i].
struct Substitution {
  explicit Substitution(const std::vector<Index>& bounds) {
    for (const Index bound : bounds) {
      strides.push_back(static_cast<Index>(length));
      length = std::min(length * real(bound + 1), kLongestSubstitution);
    }
  }

  // The length that such products take under this substitution; 0 if they overlap.
  Index length_for(const std::vector<Index>& bounds) const {
    for (Index i = 0; i + 1 < strides.size(); ++i) {
      if (strides[i] * (bounds[i] + 1) > strides[i + 1]) return 0;
    }
    return strides.back() * (bounds.back() + 1);
  }

  std::vector<Index> strides;
  double length = 1;
};

// The transforms of a list of polynomials, tile by tile.
class Values {
 public:
  Values(const TransformPlan& plan, Index count)
      : stride_(count * kTile), values_(plan.tiles() * stride_) {}

  Values(const TransformPlan& plan, const std::vector<Poly>& polys,
         const Substitution& substitution)
      : Values(plan, polys.size()) {
    parallel_for(polys.size(), real(polys.size()) * plan.nanoseconds(), [&](Index e) {
      if (polys[e].is_zero()) {
        for (Index t = 0; t < plan.tiles(); ++t) std::fill_n(tile(t) + e * kTile, kTile, 0);
      } else {
        const Ring& ring = *polys[e].data()->ring;
        plan.forward(ring.to_kronecker(polys[e], substitution.strides), entry(e), stride_);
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
  Transform(const PolyMatrix& left, std::shared_ptr<const TransformPlan> chosen,
            Substitution substituted)
      : plan(std::move(chosen)),
        substitution(std::move(substituted)),
        values(*plan, collect(left), substitution) {}

  Index rows() const { return starts.size() - 1; }

  PolyMatrix times(const PolyMatrix& right, Index length) const {
    const double fitting = kColumnBytes / (plan->bytes() * real(std::max(rows(), right.rows())));
    const Index step = fitting < 2 ? 1 : 4 * std::max<Index>(1, static_cast<Index>(fitting / 4));
    PolyMatrix result(right.ring(), rows(), right.cols());
    for (Index first = 0; first < right.cols(); first += step) {
      const Index cols = std::min(step, right.cols() - first);
      const PolyMatrix part = right.block(0, first, right.rows(), cols);
      result.set_block(0, first, interpolate(pointwise(part), part, length));
    }
    return result;
  }

  std::vector<std::uint32_t> starts{0};
  std::vector<std::uint32_t> columns;
  std::shared_ptr<const TransformPlan> plan;
  Substitution substitution;
  Values values;

 private:
  std::vector<Poly> collect(const PolyMatrix& left) {
    std::vector<Poly> polys;
    for (Index i = 0; i < left.rows(); ++i) {
      for (Index j = 0; j < left.cols(); ++j) {
        if (left(i, j).is_zero()) continue;
        polys.push_back(left(i, j));
        columns.push_back(j);
      }
      starts.push_back(polys.size());
    }
    return polys;
  }

  Values pointwise(const PolyMatrix& right) const {
    const Values factor(*plan, right.transpose().entries(), substitution);
    Values product(*plan, rows() * right.cols());
    const kernel::Pattern pattern{rows(), right.rows(), starts.data(), columns.data()};
    const double nanoseconds = real(columns.size() * (right.cols() + 4)) * plan->bytes() / 50;
    const Index step = std::max<Index>(1, 4096 / (columns.size() + 1));
    parallel_for((plan->tiles() + step - 1) / step, nanoseconds, [&](Index batch) {
      const Buffer<double> scratch(4 * kTile * right.rows());
      for (Index t = batch * step; t < std::min(plan->tiles(), (batch + 1) * step); ++t) {
        plan->kernel().multiply(plan->prime_of_tile(t), pattern, values.tile(t), factor.tile(t),
                                right.cols(), product.tile(t), scratch.data());
      }
    });
    return product;
  }

  PolyMatrix interpolate(const Values& product, const PolyMatrix& right, Index length) const {
    const Ring& ring = right.ring();
    const Index count = rows() * right.cols();
    std::vector<Vector> dense(count, Vector(ring.field(), 0));
    parallel_for(count, real(count) * plan->nanoseconds(), [&](Index e) {
      const Index i = e % rows();
      if (std::any_of(columns.begin() + starts[i], columns.begin() + starts[i + 1],
                      [&](Index k) { return !right(k, e / rows()).is_zero(); })) {
        dense[e] = plan->inverse(product.entry(e), product.stride(), length);
      }
    });
    return PolyMatrix::generate(ring, rows(), right.cols(), 0, [&](Index i, Index j) {
      return ring.from_kronecker(std::move(dense[j * rows() + i]), substitution.strides);
    });
  }
};

Multiplier::Multiplier(PolyMatrix left, double kept_bytes)
    : left_(std::move(left)), kept_bytes_(kept_bytes) {}

PolyMatrix Multiplier::operator*(const PolyMatrix& right) const {
  ensure(left_.cols() == right.rows(), "matrices of these shapes have no product");
  const double classical = classical_nanoseconds(left_, right);
  if (classical < 2e4) return classical_product(left_, right);

  if (degrees_.empty()) degrees_ = degrees(left_);
  std::vector<Index> bounds = degrees(right);
  for (Index i = 0; i < bounds.size(); ++i) bounds[i] += degrees_[i];
  const Substitution substitution(bounds);
  const auto length = static_cast<Index>(substitution.length);
  const Index kept_length = kept_ ? kept_->substitution.length_for(bounds) : 0;
  const bool reuse = kept_length != 0 && kept_length <= kept_->plan->length() &&
                     kept_->plan->length() < 8 * std::max(length, kTile);
  const auto plan = reuse
                        ? kept_->plan
                        : TransformPlan::get(left_.ring().field(), length, largest_row_size(left_));
  const double slice_bytes = real(settings().memory) / 4;
  if (!plan || plan->bytes() * real(left_.cols()) > slice_bytes) {
    return classical_product(left_, right);
  }

  // A transform that is kept will serve several products, so only a part of its cost counts.
  const double entries = count_nonzero(left_);
  const bool keep = plan->bytes() * entries <= std::min(kept_bytes_, slice_bytes);
  const double share = reuse ? 0 : keep ? 0.1 : 1;
  const double transforms = share * entries + real((left_.rows() + left_.cols()) * right.cols());
  const double products = entries * real(right.cols() + 2) * plan->bytes() / 40;
  if (classical < transforms * plan->nanoseconds() + products) {
    return classical_product(left_, right);
  }
  if (reuse) return kept_->times(right, kept_length);
  if (keep) {
    kept_.reset();
    kept_ = std::make_shared<Transform>(left_, plan, substitution);
    return kept_->times(right, length);
  }
  const auto step = static_cast<Index>(slice_bytes / (plan->bytes() * real(left_.cols())));
  PolyMatrix result(left_.ring(), left_.rows(), right.cols());
  for (Index first = 0; first < left_.rows(); first += step) {
    const PolyMatrix slice =
        left_.block(first, 0, std::min(step, left_.rows() - first), left_.cols());
    result.set_block(first, 0, Transform(slice, plan, substitution).times(right, length));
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
