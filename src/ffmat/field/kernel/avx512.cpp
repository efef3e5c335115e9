// The kernel for AVX-512. Standard headers come before the target, to stay portable.
#include "ffmat/field/kernel/kernel.hpp"

#ifdef __x86_64__
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,fma"))), apply_to = function)
#else
#pragma GCC target("avx512f,fma")
#endif
#include "ffmat/field/kernel/loops.hpp"

namespace ffmat::kernel {
namespace {

struct Types {
  using Doubles [[gnu::vector_size(64), gnu::aligned(8), gnu::may_alias]] = double;
  using Floats [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = float;
  static Doubles widen(Floats x) { return _mm512_maskz_cvtps_pd(0xff, x); }
};

}  // namespace

const Kernel& avx512() {
  static constexpr Kernel kKernel = Loops<Types>::table("avx512");
  return kKernel;
}

}  // namespace ffmat::kernel

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
