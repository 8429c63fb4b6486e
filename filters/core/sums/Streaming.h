#pragma once

#include "core/base/HugePages.h"
#include "core/sums/Vectorised.h"

#include <array>

#ifdef __SSE2__
#include <immintrin.h>
#endif

namespace transformfit {

// An ordinary store first reads the memory that it overwrites. A streaming one does not.

/// Whether to stream into this output: it is aligned, too large for the cache, and its pages are in
/// place. Fresh pages are in the cache when they are written, as the system has just cleared them.
inline bool suitsStreaming(const void* output, std::size_t bytes) {
  constexpr std::size_t beyondTheCache = std::size_t{32} << 20U;
  return bytes >= beyondTheCache && reinterpret_cast<std::uintptr_t>(output) % cacheLine == 0 &&
         isResident(static_cast<const char*>(output) + bytes / 2);
}

/// One vector in one store: a cache line that is streamed in parts holds up the processor's few
/// write buffers. Use only widths that the processor has.
template <std::size_t Bytes>
inline void streamVector(const void* from, void* to) {
  std::memcpy(to, from, Bytes);
}

#ifdef __SSE2__
template <>
inline void streamVector<16>(const void* from, void* to) {
  _mm_stream_si128(static_cast<__m128i*>(to), _mm_loadu_si128(static_cast<const __m128i*>(from)));
}
#endif

#if TRANSFORMFIT_HAS_WIDE_VECTORS
template <>
[[gnu::target("avx2")]] inline void streamVector<32>(const void* from, void* to) {
  _mm256_stream_si256(static_cast<__m256i*>(to),
                      _mm256_loadu_si256(static_cast<const __m256i*>(from)));
}

template <>
[[gnu::target("avx512f")]] inline void streamVector<64>(const void* from, void* to) {
  _mm512_stream_si512(static_cast<__m512i*>(to), _mm512_loadu_si512(from));
}
#endif

/// Writes `Width` values at a time. Other threads see them only after `endStreaming`.
template <std::size_t Width, typename Value, std::size_t Count>
TRANSFORMFIT_INLINED void stream(const std::array<Value, Count>& values, Value* aligned) {
  for (std::size_t i = 0; i < Count; i += Width) {
    streamVector<Width * sizeof(Value)>(&values[i], aligned + i);
  }
}

inline void endStreaming() {
#ifdef __SSE2__
  _mm_sfence();
#endif
}

} // namespace transformfit
