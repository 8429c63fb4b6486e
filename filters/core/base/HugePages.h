#pragma once

#include <cstddef>
#include <vector>

namespace transformfit {

/// First touching memory page by small page takes longer than computing what goes in it.
void preferHugePages(void* memory, std::size_t bytes);

/// The contents no longer matter, so the system may take the pages if it runs short.
void offerPages(void* memory, std::size_t bytes);

/// Whether the page of this address is known to be in memory.
bool isResident(const void* address);

void* allocateLarge(std::size_t bytes);
void releaseLarge(void* memory, std::size_t bytes);

template <typename Value>
struct LargeAllocator {
  using value_type = Value;

  LargeAllocator() = default;
  template <typename Other>
  explicit LargeAllocator(const LargeAllocator<Other>& /*other*/) {}

  // NOLINTNEXTLINE(bugprone-sizeof-expression): the buckets of a hash table are pointers.
  static constexpr std::size_t valueSize = sizeof(Value);

  Value* allocate(std::size_t count) {
    return static_cast<Value*>(allocateLarge(count * valueSize));
  }
  void deallocate(Value* values, std::size_t count) {
    releaseLarge(static_cast<void*>(values), count * valueSize);
  }

  bool operator==(const LargeAllocator& /*other*/) const { return true; }
  bool operator!=(const LargeAllocator& /*other*/) const { return false; }
};

/// A vector that lies on huge pages once it is large.
template <typename Value>
using LargeVector = std::vector<Value, LargeAllocator<Value>>;

} // namespace transformfit
