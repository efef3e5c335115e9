// Large arrays of plain numbers: not initialised, aligned for vector loops, on huge pages if any.
#pragma once

#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#include <new>

namespace ffmat {

template <class T>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t count) {
    constexpr std::size_t kHugePage = std::size_t{1} << 21U;
    const std::size_t alignment = count * sizeof(T) < 2 * kHugePage ? 64 : kHugePage;
    const std::size_t bytes = (count * sizeof(T) / alignment + 1) * alignment;
    // aligned_alloc() would split a block at each call, which costs as much as a short transform.
    std::size_t room = bytes + alignment;
    block_.reset(std::malloc(room));  // NOLINT(*-no-malloc)
    if (!block_) throw std::bad_alloc();
    void* start = block_.get();
    data_ = static_cast<T*>(std::align(alignment, bytes, start, room));
#ifdef MADV_HUGEPAGE
    if (alignment == kHugePage) madvise(data_, bytes, MADV_HUGEPAGE);
#endif
  }

  T* data() const { return data_; }

 private:
  struct Free {
    void operator()(void* block) const { std::free(block); }  // NOLINT(*-no-malloc)
  };
  std::unique_ptr<void, Free> block_;
  T* data_ = nullptr;
};

}  // namespace ffmat
