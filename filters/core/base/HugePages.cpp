#include "core/base/HugePages.h"

#include <cstdint>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace transformfit {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20U;

/// From here on, clearing a whole huge page is quicker than faulting the small ones in.
constexpr std::size_t worthAHugePage = hugePage / 8;

#ifdef __linux__
[[maybe_unused]] void adviseWholePages(void* memory, std::size_t bytes, std::size_t page,
                                       int advice) {
  const std::size_t skipped = (page - reinterpret_cast<std::uintptr_t>(memory) % page) % page;
  if (bytes >= skipped + page) {
    madvise(static_cast<char*>(memory) + skipped, (bytes - skipped) / page * page, advice);
  }
}
#endif

} // namespace

void preferHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#if defined(__linux__) && defined(MADV_HUGEPAGE)
  if (bytes >= hugePage) {
    adviseWholePages(memory, bytes, static_cast<std::size_t>(sysconf(_SC_PAGESIZE)), MADV_HUGEPAGE);
  }
#endif
}

void offerPages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#if defined(__linux__) && defined(MADV_FREE)
  adviseWholePages(memory, bytes, hugePage, MADV_FREE);
#endif
}

bool isResident([[maybe_unused]] const void* address) {
#ifdef __linux__
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const char* start =
      static_cast<const char*>(address) - reinterpret_cast<std::uintptr_t>(address) % page;
  unsigned char state = 0;
  return mincore(const_cast<char*>(start), 1, &state) == 0 && (state & 1U) != 0;
#else
  return false;
#endif
}

void* allocateLarge(std::size_t bytes) {
  if (bytes < worthAHugePage) {
    return ::operator new(bytes);
  }
  const std::size_t rounded = (bytes + hugePage - 1) / hugePage * hugePage;
  void* memory = ::operator new (rounded, std::align_val_t{hugePage});
  preferHugePages(memory, rounded);
  return memory;
}

void releaseLarge(void* memory, std::size_t bytes) {
  if (bytes < worthAHugePage) {
    ::operator delete(memory);
  } else {
    ::operator delete (memory, std::align_val_t{hugePage});
  }
}

} // namespace transformfit
