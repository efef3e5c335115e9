// What poll(), parallel_for() and the reserve know of a thread. Not for other use.
#pragma once

#include <atomic>

namespace ffmat::detail {

struct ThreadState {
  bool is_worker = false;
  const std::atomic<bool>* loop_failed = nullptr;  // set while the thread is in a parallel loop
  void (*at_end)() = nullptr;                      // what a worker calls last
};

ThreadState& thread_state();

}  // namespace ffmat::detail
