// The two implementations of Ring. Ring::get chooses one.
#pragma once

#include <memory>

#include "ffmat/ring/ring.hpp"

namespace ffmat {

std::unique_ptr<Ring> make_dense_ring(const Field& constants);
std::unique_ptr<Ring> make_singular_ring(const Field& constants, Index variables);

}  // namespace ffmat
