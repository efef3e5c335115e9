// The machine word, as FLINT and GMP have it.
#pragma once

namespace ffmat {

// Not std::uint64_t: on macOS that is another type of the same size, which neither library takes.
using Word = unsigned long;
static_assert(sizeof(Word) == 8, "sage_ffmat needs 64-bit words");

__extension__ using Wide = unsigned __int128;

}  // namespace ffmat
