// Loops on several cores. No thread outlives a loop, so forking between calls is safe.
#pragma once

#include <cstddef>
#include <functional>

namespace ffmat {

// Runs body(i) for each i below count, polling in between. Uses settings().threads threads when
// the estimated total time pays for starting them, and one thread inside another such loop.
// The first exception stops the loop and is thrown again here.
void parallel_for(std::size_t count, double nanoseconds,
                  const std::function<void(std::size_t)>& body);

// On a thread that a loop has started, sets the function that it calls when it ends.
void at_end_of_worker(void (*clean_up)());

}  // namespace ffmat
