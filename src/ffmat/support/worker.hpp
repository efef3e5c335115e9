// How poll() and parallel_for() know of each other. Not for other use.
#pragma once

#include <atomic>

namespace ffmat::detail {

struct ThreadState {
  bool is_worker = false;
  const std::atomic<bool>* loop_failed = nullptr;  // set while the thread is in a parallel loop
};

ThreadState& thread_state();

}  // namespace ffmat::detail
