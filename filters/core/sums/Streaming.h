#pragma once

#include "core/HugePages.h"
#include "core/sums/Vectorised.h"

#include <array>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace transformfit {

// An ordinary store first reads the memory that it overwrites. A streaming one does not.

constexpr std::size_t streamWidth = 16;

/// Whether to stream into this output: it is aligned, too large for the cache, and its pages are in
/// place. Fresh pages are in the cache when they are written, as the system has just cleared them.
inline bool suitsStreaming(const void* output, std::size_t bytes) {
  constexpr std::size_t beyondTheCache = std::size_t{32} << 20U;
  return bytes >= beyondTheCache && reinterpret_cast<std::uintptr_t>(output) % streamWidth == 0 &&
         isResident(static_cast<const char*>(output) + bytes / 2);
}

/// Other threads see the values only after `endStreaming`.
template <typename Value, std::size_t Count>
TRANSFORMFIT_INLINED void stream(const std::array<Value, Count>& values, Value* aligned) {
#ifdef __SSE2__
  if constexpr (sizeof values % streamWidth == 0) {
    for (std::size_t i = 0; i < Count; i += streamWidth / sizeof(Value)) {
      _mm_stream_si128(reinterpret_cast<__m128i*>(aligned + i),
                       _mm_loadu_si128(reinterpret_cast<const __m128i*>(&values[i])));
    }
    return;
  }
#endif
  std::memcpy(aligned, values.data(), sizeof values);
}

inline void endStreaming() {
#ifdef __SSE2__
  _mm_sfence();
#endif
}

} // namespace transformfit
