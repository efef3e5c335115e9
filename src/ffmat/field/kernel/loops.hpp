// The loops behind kernel.hpp, for vectors of any width. Each instruction set has a file that
// includes this one after choosing its target, so nothing here may be shared between files.
#pragma once

#include "ffmat/field/kernel/kernel.hpp"

namespace ffmat::kernel {
namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

// Doubles and Floats are vector types with the same number of lanes, and no alignment.
template <class Types>
class Loops {
 public:
  static constexpr Kernel table(const char* name) {
    return {name, kLanes, forward, inverse, expand, contract, blend, multiply, triangle};
  }

 private:
  using V = typename Types::Doubles;
  using F = typename Types::Floats;
  static constexpr Size kLanes = sizeof(V) / sizeof(double);
  static constexpr Size kVectors = kTile / kLanes;
  static constexpr Size kExactTerms = 30;
  static constexpr Size kPanelCols = 16;

  // The nearest residue: adding and taking away 1.5 * 2^52 rounds to an integer.
  struct Reduce {
    explicit Reduce(double modulus) : prime(modulus), reciprocal(1 / modulus) {}
    V operator()(V x) const { return x - (x * reciprocal + 0x1.8p52 - 0x1.8p52) * prime; }
    // Through a pointer: a range-for would deduce the vector type with its natural alignment.
    void each(V* x, Size n) const {
      for (Size i = 0; i < n; ++i) x[i] = (*this)(x[i]);
    }
    double prime;
    double reciprocal;
  };

  static V* vectors(double* x) { return reinterpret_cast<V*>(x); }
  static const V* vectors(const double* x) { return reinterpret_cast<const V*>(x); }
  static V load(const float* x) { return Types::widen(*reinterpret_cast<const F*>(x)); }
  static V load(const double* x) { return *vectors(x); }
  static void store(float* y, V x) { *reinterpret_cast<F*>(y) = __builtin_convertvector(x, F); }
  static void store(double* y, V x) { *vectors(y) = x; }

  // Each level adds one residue to the size of a value, so at most 30 levels need no reduction.
  static void split(const Reduce reduce, const V* twiddles, Size node, V* x, Size n) {
    const V w = twiddles[node];
    if (n == 2) {
      const V a = x[0];
      const V b = reduce(x[1] * w);
      x[0] = reduce(a + b);
      x[1] = reduce(a - b);
      return;
    }
    const V w0 = twiddles[2 * node];
    const V w1 = twiddles[2 * node + 1];
    const Size quarter = n / 4;
    for (V* y = x; y < x + quarter; ++y) {
      const V a = y[0];
      const V b = y[quarter];
      const V c = reduce(y[2 * quarter] * w);
      const V d = reduce(y[3 * quarter] * w);
      const V low = reduce((b + d) * w0);
      const V high = reduce((b - d) * w1);
      y[0] = a + c + low;
      y[quarter] = a + c - low;
      y[2 * quarter] = a - c + high;
      y[3 * quarter] = a - c - high;
    }
    for (Size i = 0; i < 4; ++i) {
      if (quarter == 1) {
        x[i] = reduce(x[i]);
      } else {
        split(reduce, twiddles, 4 * node + i, x + i * quarter, quarter);
      }
    }
  }

  // Undoes split, but for a factor n. Values stay within two residues.
  static void join(const Reduce reduce, const V* twiddles, Size node, V* x, Size n) {
    const V w = twiddles[node];
    if (n == 2) {
      const V a = x[0];
      const V b = x[1];
      x[0] = a + b;
      x[1] = reduce((a - b) * w);
      return;
    }
    const Size quarter = n / 4;
    for (Size i = 0; i < 4 && quarter > 1; ++i) {
      join(reduce, twiddles, 4 * node + i, x + i * quarter, quarter);
    }
    const V w0 = twiddles[2 * node];
    const V w1 = twiddles[2 * node + 1];
    for (V* y = x; y < x + quarter; ++y) {
      const V a = y[0] + y[quarter];
      const V b = reduce((y[0] - y[quarter]) * w0);
      const V c = y[2 * quarter] + y[3 * quarter];
      const V d = reduce((y[2 * quarter] - y[3 * quarter]) * w1);
      y[0] = reduce(a + c);
      y[quarter] = b + d;
      y[2 * quarter] = reduce((a - c) * w);
      y[3 * quarter] = reduce((b - d) * w);
    }
  }

  static void forward(const Roots& roots, double* coefficients, Size n, double* values) {
    const Reduce reduce(roots.prime);
    const Size m = roots.length / kLanes;
    const Size chunks = (n + m - 1) / m;
    for (Size i = n; i < chunks * m; ++i) coefficients[i] = 0;
    for (Size i = 0; i < chunks * m; i += kLanes) {
      store(coefficients + i, reduce(load(coefficients + i)));
    }
    for (Size j = 0; j < m; ++j) {
      V sum{};
      for (Size c = 0; c < chunks; ++c) sum += coefficients[c * m + j] * vectors(roots.split)[c];
      vectors(values)[j] = reduce(sum);
    }
    split(reduce, vectors(roots.twiddles), 1, vectors(values), m);
  }

  static void inverse(const Roots& roots, double* values) {
    const Reduce reduce(roots.prime);
    const Size m = roots.length / kLanes;
    join(reduce, vectors(roots.inverse_twiddles), 1, vectors(values), m);
    for (double* x = values; x < values + roots.length; x += kLanes) {
      V sum{};
      for (Size l = 0; l < kLanes; ++l) sum += x[l] * vectors(roots.join)[l];
      store(x, reduce(sum));
    }
  }

  // out = matrix * in, on one tile of each plane.
  template <class In, class Out>
  static void mix(const Reduce reduce, const double* matrix, Size rows, Size cols, const In* in,
                  Size in_stride, Out* out, Size out_stride) {
    for (Size i = 0; i < rows; ++i, out += out_stride) {
      V sums[kVectors] = {};
      for (Size first = 0; first < cols; first += kExactTerms) {
        const Size last = first + kExactTerms < cols ? first + kExactTerms : cols;
        for (Size j = first; j < last; ++j) {
          const double c = matrix[i * cols + j];
          for (Size v = 0; v < kVectors; ++v) sums[v] += c * load(in + j * in_stride + v * kLanes);
        }
        reduce.each(sums, sizeof(sums) / sizeof(V));
      }
      for (Size v = 0; v < kVectors; ++v) store(out + v * kLanes, sums[v]);
    }
  }

  static void expand(double prime, const double* matrix, Size rows, Size cols, const double* planes,
                     Size length, float* tiles, Size stride) {
    const Reduce reduce(prime);
    for (Size t = 0; t < length / kTile; ++t) {
      mix(reduce, matrix, rows, cols, planes + t * kTile, length, tiles + t * stride,
          length / kTile * stride);
    }
  }

  static void contract(double prime, const double* matrix, Size rows, Size cols, const float* tiles,
                       Size stride, Size length, double* planes) {
    const Reduce reduce(prime);
    for (Size t = 0; t < length / kTile; ++t) {
      mix(reduce, matrix, rows, cols, tiles + t * stride, length / kTile * stride,
          planes + t * kTile, length);
    }
  }

  static void blend(double prime, double a, double* y, double b, const double* x, Size n) {
    const Reduce reduce(prime);
    for (Size i = 0; i < n; i += kLanes) store(y + i, reduce(a * load(y + i) + b * load(x + i)));
  }

  static void triangle(double prime, const double* matrix, bool is_upper, const Blocks& blocks,
                       const double* in, double* out) {
    const Reduce reduce(prime);
    const std::uint32_t* starts = blocks.starts;
    const Size stride = blocks.count + kBlockRows;
    Size count = blocks.count;  // of the blocks that reach the offset
    for (Size offset = 0; offset < starts[1]; offset += kLanes) {
      while (starts[count] - starts[count - 1] <= offset) --count;
      for (Size i = 0; i < count; i += kBlockRows) {
        const Size rows = count - i < kBlockRows ? count - i : kBlockRows;
        V sums[kBlockRows] = {};
        for (Size j = is_upper ? i : 0, end = is_upper ? count : i + rows; j < end;) {
          for (const Size last = j + kExactTerms < end ? j + kExactTerms : end; j < last; ++j) {
            const V x = load(in + starts[j] + offset);
            for (Size r = 0; r < kBlockRows; ++r) sums[r] += matrix[j * stride + i + r] * x;
          }
          reduce.each(sums, sizeof(sums) / sizeof(V));
        }
        for (Size r = 0; r < kBlockRows; ++r) {
          if (r < rows) store(out + starts[i + r] + offset, sums[r]);
        }
      }
    }
  }

  // A few columns of the product, with kCols * kWidth sums in registers.
  template <Size kCols, Size kWidth>
  static void multiply_columns(const Reduce reduce, const Pattern& pattern, const float* left,
                               const float* right, float* product, V* panel) {
    for (Size offset = 0; offset < kTile; offset += kWidth * kLanes) {
      for (Size k = 0; k < pattern.inner; ++k) {
        for (Size s = 0; s < kCols * kWidth; ++s) {
          const float* tile = right + (s / kWidth * pattern.inner + k) * kTile;
          panel[k * kCols * kWidth + s] = load(tile + offset + s % kWidth * kLanes);
        }
      }
      for (Size i = 0; i < pattern.rows; ++i) {
        V sums[kCols * kWidth] = {};
        for (Size e = pattern.starts[i], end = pattern.starts[i + 1]; e < end;) {
          for (const Size last = e + kExactTerms < end ? e + kExactTerms : end; e < last; ++e) {
            const V* row = panel + pattern.columns[e] * kCols * kWidth;
            __builtin_prefetch(left + (e + 16) * kTile);
            __builtin_prefetch(left + (e + 16) * kTile + kTile / 2);
            for (Size v = 0; v < kWidth; ++v) {
              const V a = load(left + e * kTile + offset + v * kLanes);
              for (Size c = 0; c < kCols; ++c) sums[c * kWidth + v] += a * row[c * kWidth + v];
            }
          }
          reduce.each(sums, sizeof(sums) / sizeof(V));
        }
        for (Size s = 0; s < kCols * kWidth; ++s) {
          float* tile = product + (s / kWidth * pattern.rows + i) * kTile;
          store(tile + offset + s % kWidth * kLanes, sums[s]);
        }
      }
    }
  }

  // For a dense left factor: kRows rows and 4 columns of sums, with `depth` more terms.
  template <Size kRows>
  static void add_block(const Reduce reduce, const Pattern& pattern, const float* left,
                        const V* panel, Size depth, bool is_first, float* product) {
    V sums[kRows][4] = {};
    for (Size k = 0; k < depth; ++k, left += kTile, panel += 4) {
      for (Size r = 0; r < kRows; ++r) {
        const V a = load(left + r * pattern.inner * kTile);
        for (Size c = 0; c < 4; ++c) sums[r][c] += a * panel[c];
      }
    }
    for (Size r = 0; r < kRows; ++r) {
      for (Size c = 0; c < 4; ++c) {
        float* entry = product + (c * pattern.rows + r) * kTile;
        store(entry, reduce(is_first ? sums[r][c] : sums[r][c] + load(entry)));
      }
    }
  }

  // A multiple of 4 columns, up to kPanelCols. The parts of both factors that are in use stay in
  // the first-level cache, and each value that is loaded serves several sums.
  static void multiply_dense(const Reduce reduce, const Pattern& pattern, const float* left,
                             const float* right, Size cols, float* product) {
    constexpr Size kRows = kLanes == 8 ? 4 : 2;  // AVX-512 has twice as many registers
    const Size inner = pattern.inner;
    const Size parts = (inner + kExactTerms - 1) / kExactTerms;
    V panel[kPanelCols * kExactTerms];
    for (Size part = 0; part < parts; ++part) {
      const Size first = part * inner / parts;
      const Size depth = (part + 1) * inner / parts - first;
      for (Size offset = 0; offset < kTile; offset += kLanes) {
        for (Size c = 0; c < cols; ++c) {
          for (Size k = 0; k < depth; ++k) {
            panel[(c / 4 * depth + k) * 4 + c % 4] =
                load(right + (c * inner + first + k) * kTile + offset);
          }
        }
        for (Size i = 0; i < pattern.rows;) {
          const Size rows = pattern.rows - i >= kRows ? kRows : 1;
          const float* from = left + (i * inner + first) * kTile + offset;
          for (Size r = rows; r < 2 * rows && offset * sizeof(float) % 64 == 0; ++r) {
            for (Size k = 0; k < depth; ++k)
              __builtin_prefetch(from + (r * inner + k) * kTile, 0, 2);
          }
          for (Size c = 0; c < cols; c += 4) {
            float* to = product + (c * pattern.rows + i) * kTile + offset;
            (rows == 1 ? add_block<1> : add_block<kRows>)(reduce, pattern, from, panel + c * depth,
                                                          depth, part == 0, to);
          }
          i += rows;
        }
      }
    }
  }

  static void multiply(double prime, const Pattern& pattern, const float* left, const float* right,
                       Size cols, float* product, double* scratch) {
    const Reduce reduce(prime);
    for (Size done = 0; done < cols;) {
      const float* from = right + done * pattern.inner * kTile;
      float* to = product + done * pattern.rows * kTile;
      if (cols - done >= 8 && pattern.starts[pattern.rows] == pattern.rows * pattern.inner) {
        const Size step = cols - done < kPanelCols ? (cols - done) / 4 * 4 : kPanelCols;
        multiply_dense(reduce, pattern, left, from, step, to);
        done += step;
      } else if (cols - done >= 4) {
        multiply_columns<4, 2>(reduce, pattern, left, from, to, vectors(scratch));
        done += 4;
      } else if (cols - done >= 2) {
        multiply_columns<2, 4>(reduce, pattern, left, from, to, vectors(scratch));
        done += 2;
      } else {
        multiply_columns<1, 4>(reduce, pattern, left, from, to, vectors(scratch));
        done += 1;
      }
    }
  }
};

}  // namespace
}  // namespace ffmat::kernel
