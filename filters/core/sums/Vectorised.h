#pragma once

#include <cstdint>
#include <cstring>

// The compiler's extensions that the hot loops use, each with a fallback.

// GCC on Windows does not align the stack for wide vectors (its bug 54412).
#if defined(__x86_64__) && !defined(_MSC_VER) &&                                                   \
    (defined(__clang__) || (defined(__GNUC__) && !defined(_WIN32)))
#define TRANSFORMFIT_HAS_WIDE_VECTORS 1
#else
#define TRANSFORMFIT_HAS_WIDE_VECTORS 0
#endif

// Only inlined code gets the instruction set of its caller.
#ifdef __GNUC__
#define TRANSFORMFIT_INLINED [[gnu::always_inline]] inline
#else
#define TRANSFORMFIT_INLINED inline
#endif

namespace transformfit {

enum class InstructionSet { Baseline, Avx2, Avx512 };

/// The widest that both this build and this processor have. It only reads flags that were set at
/// start, so it needs no cache.
InstructionSet widestInstructionSet();

#if TRANSFORMFIT_HAS_WIDE_VECTORS
template <typename Loop>
[[gnu::target("avx2,fma"), gnu::flatten]] auto withAvx2(Loop loop) {
  return loop();
}

template <typename Loop>
[[gnu::target("avx512f,fma"), gnu::flatten]] auto withAvx512(Loop loop) {
  return loop();
}
#endif

/// Compiles `loop` once for each instruction set, and runs the widest. Unlike `target_clones` this
/// needs nothing of the loader, so it serves Clang and macOS too.
template <typename Loop>
auto vectorised(Loop loop) {
#if TRANSFORMFIT_HAS_WIDE_VECTORS
  const InstructionSet widest = widestInstructionSet();
  if (widest == InstructionSet::Avx512) {
    return withAvx512(loop);
  }
  if (widest == InstructionSet::Avx2) {
    return withAvx2(loop);
  }
#endif
  return loop();
}

/// An integer in the order of the doubles, for the least or the greatest in a vector loop: Clang
/// does that for doubles only if it may assume that there is no NaN.
inline std::int64_t orderKey(double value) {
  std::int64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits < 0 ? bits ^ INT64_MAX : bits;
}

/// The same with less work, for a value that is not negative.
inline std::int64_t orderKeyOfSquare(double value) {
  std::int64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

inline double fromOrderKey(std::int64_t key) {
  key = key < 0 ? key ^ INT64_MAX : key;
  double value = 0;
  std::memcpy(&value, &key, sizeof value);
  return value;
}

constexpr std::size_t cacheLine = 64;

/// Asks memory for data that will be read soon. GCC drops any call that does nothing else, unless
/// it is inlined by force.
TRANSFORMFIT_INLINED void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address, 0, 2); // Into the second cache, which can wait for more at once.
#endif
}

} // namespace transformfit
