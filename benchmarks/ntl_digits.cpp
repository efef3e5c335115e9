// Copies a polynomial over GF(p^d) between NTL and an array that has d digits per coefficient.
// The cache of built groups needs it: Sage takes about 100 microseconds per coefficient.
// The caller has selected the field in NTL, and p < 2^32.

#include <NTL/ZZ_pEX.h>

#include <cstdint>

extern "C" {

void read_digits(const NTL::ZZ_pEX* polynomial, long degree, std::uint32_t* digits) {
  for (long i = 0; i <= NTL::deg(*polynomial); ++i) {
    const NTL::ZZ_pX& coefficient = NTL::rep(polynomial->rep[i]);
    for (long j = 0; j <= NTL::deg(coefficient); ++j) {
      digits[(i * degree) + j] =
          static_cast<std::uint32_t>(NTL::conv<long>(NTL::rep(coefficient.rep[j])));
    }
  }
}

// Calls no inline function that needs NTL's current field, because builds of NTL keep that in
// different ways. The polynomial is zero on entry.
void write_digits(NTL::ZZ_pEX* polynomial, long degree, const std::uint32_t* digits, long length) {
  NTL::ZZ_pE coefficient;
  for (long i = length - 1; i >= 0; --i) {
    for (long j = degree - 1; j >= 0; --j) {
      NTL::SetCoeff(coefficient.LoopHole(), j, static_cast<long>(digits[(i * degree) + j]));
    }
    NTL::SetCoeff(*polynomial, i, coefficient);
  }
}
}
