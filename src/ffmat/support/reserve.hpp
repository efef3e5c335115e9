// Address space that is set aside for the libraries, which end the process if an allocation fails.
// Their allocators draw on it instead. So the call under way ends normally, and the next poll()
// throws std::bad_alloc. All of this is thread safe, and the reserve's pages are never touched.
#pragma once

#include <atomic>
#include <cstddef>

namespace ffmat::reserve {

// Takes what the reserve lacks, if the system has that much to spare. Tells whether it is full.
bool fill();

// Gives a few megabytes back to the system. False if none are left.
bool draw();
// The same for a request that may be of any size: the libraries keep the last quarter.
bool draw_sparingly();

// Whether the system would now grant so many bytes more.
bool can_map(std::size_t bytes);

namespace detail {
inline std::atomic<bool> is_drawn{false};
void settle();
}  // namespace detail

// After a draw, fills the reserve again or throws std::bad_alloc. Otherwise it costs one load.
inline void check() {
  if (detail::is_drawn.load(std::memory_order_relaxed)) detail::settle();
}

}  // namespace ffmat::reserve
