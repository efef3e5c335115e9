// The kernel for AVX2. Standard headers come before the target, to stay portable.
#include "ffmat/field/kernel/kernel.hpp"

#if defined(__x86_64__) && !defined(__clang__)
#include <immintrin.h>

#pragma GCC target("avx2,fma")
#include "ffmat/field/kernel/loops.hpp"

namespace ffmat::kernel {
namespace {

struct Types {
  using Doubles [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;
  using Floats [[gnu::vector_size(16), gnu::aligned(4), gnu::may_alias]] = float;
  static Doubles widen(Floats x) { return _mm256_cvtps_pd(x); }
};

}  // namespace

const Kernel& avx2() {
  static constexpr Kernel kKernel = Loops<Types>::table("avx2");
  return kKernel;
}

}  // namespace ffmat::kernel
#endif
