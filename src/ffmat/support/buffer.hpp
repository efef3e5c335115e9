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
    data_.reset(static_cast<T*>(std::aligned_alloc(alignment, bytes)));
    if (!data_) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (alignment == kHugePage) madvise(data_.get(), bytes, MADV_HUGEPAGE);
#endif
  }

  T* data() const { return data_.get(); }

 private:
  struct Free {
    void operator()(T* data) const { std::free(data); }  // NOLINT(*-no-malloc)
  };
  std::unique_ptr<T, Free> data_;
};

}  // namespace ffmat
