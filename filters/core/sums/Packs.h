#pragma once

#include "core/base/Numbers.h"
#include "core/sums/Vectorised.h"

#include <array>
#include <utility>

#if TRANSFORMFIT_HAS_WIDE_VECTORS
#include <immintrin.h>
#endif

// Vectors of doubles as values, for loops with many sums or constants: from `omp simd`, compilers
// keep those in memory. Packs go by reference, as instruction sets differ in how they pass values.

namespace transformfit {

/// What any compiler and processor can do.
struct NarrowPacks {
  static constexpr std::size_t width = 2;
  using Pack = Eigen::Array2d;

  static void clear(Pack& pack) { pack.setZero(); }
  static void raise(Pack& largest, const Pack& values) { largest = largest.max(values); }
  static void lower(Pack& least, const Pack& values) { least = least.min(values); }

  /// From and to `width` points, stored as x, y, z triples.
  template <typename Real>
  static void load(const Real* xyz, Pack& x, Pack& y, Pack& z) {
    x = Pack(xyz[0], xyz[3]);
    y = Pack(xyz[1], xyz[4]);
    z = Pack(xyz[2], xyz[5]);
  }

  template <typename Real>
  static void store(const Pack& x, const Pack& y, const Pack& z, Real* xyz) {
    for (int i = 0; i < 2; ++i) {
      xyz[3 * i] = static_cast<Real>(x[i]);
      xyz[3 * i + 1] = static_cast<Real>(y[i]);
      xyz[3 * i + 2] = static_cast<Real>(z[i]);
    }
  }
};

#if TRANSFORMFIT_HAS_WIDE_VECTORS
template <typename Value, std::size_t Width>
struct VectorOf {
  using Type [[gnu::vector_size(Width * sizeof(Value))]] = Value;
};

template <std::size_t Width>
struct WidePacks {
  static constexpr std::size_t width = Width;
  using Pack = typename VectorOf<double, Width>::Type;

  TRANSFORMFIT_INLINED static void clear(Pack& pack) { pack = Pack{}; }
  TRANSFORMFIT_INLINED static void raise(Pack& largest, const Pack& values) {
    largest = values > largest ? values : largest;
  }
  TRANSFORMFIT_INLINED static void lower(Pack& least, const Pack& values) {
    least = values < least ? values : least;
  }

  template <typename Real>
  TRANSFORMFIT_INLINED static void load(const Real* xyz, Pack& x, Pack& y, Pack& z) {
    Pack first, second, third;
    read(xyz, first, Lanes());
    read(xyz + Width, second, Lanes());
    read(xyz + 2 * Width, third, Lanes());
    pickAxis<0>(first, second, third, x, Lanes());
    pickAxis<1>(first, second, third, y, Lanes());
    pickAxis<2>(first, second, third, z, Lanes());
  }

  template <typename Real>
  TRANSFORMFIT_INLINED static void store(const Pack& x, const Pack& y, const Pack& z, Real* xyz) {
    Pack first, second, third;
    interleaveFrom<0>(x, y, z, first, Lanes());
    interleaveFrom<count>(x, y, z, second, Lanes());
    interleaveFrom<2 * count>(x, y, z, third, Lanes());
    write(first, xyz);
    write(second, xyz + Width);
    write(third, xyz + 2 * Width);
  }

protected:
  template <typename Real>
  TRANSFORMFIT_INLINED static void write(const Pack& pack, Real* values) {
    const auto stored = __builtin_convertvector(pack, typename VectorOf<Real, Width>::Type);
    std::memcpy(values, &stored, sizeof stored);
  }

private:
  static constexpr int count = Width;
  using Lanes = std::make_integer_sequence<int, count>;

  /// By elements, since GCC 12 does a `__builtin_convertvector` to doubles in halves.
  template <typename Real, int... Lane>
  TRANSFORMFIT_INLINED static void read(const Real* values, Pack& pack,
                                        std::integer_sequence<int, Lane...> /*all*/) {
    typename VectorOf<Real, Width>::Type stored;
    std::memcpy(&stored, values, sizeof stored);
    pack = Pack{stored[Lane]...};
  }

  /// An index counts through the values of `left`, and on through those of `right`.
  template <int... Index>
  TRANSFORMFIT_INLINED static void shuffle(const Pack& left, const Pack& right, Pack& pack) {
#ifdef __clang__
    pack = __builtin_shufflevector(left, right, Index...);
#else
    pack = __builtin_shuffle(left, right, typename VectorOf<std::int64_t, Width>::Type{Index...});
#endif
  }

  /// Every third value of the three packs, from `Axis` on.
  template <int Axis, int... Lane>
  TRANSFORMFIT_INLINED static void pickAxis(const Pack& first, const Pack& second,
                                            const Pack& third, Pack& pack,
                                            std::integer_sequence<int, Lane...> /*all*/) {
    shuffle<(3 * Lane + Axis < 2 * count ? 3 * Lane + Axis : Lane)...>(first, second, pack);
    shuffle<(3 * Lane + Axis < 2 * count ? Lane : 3 * Lane + Axis - count)...>(pack, third, pack);
  }

  /// The values from `First` on, of the triples that the three packs make.
  template <int First, int... Lane>
  TRANSFORMFIT_INLINED static void interleaveFrom(const Pack& x, const Pack& y, const Pack& z,
                                                  Pack& pack,
                                                  std::integer_sequence<int, Lane...> /*all*/) {
    shuffle<((First + Lane) / 3 + ((First + Lane) % 3 == 1 ? count : 0))...>(x, y, pack);
    shuffle<((First + Lane) % 3 == 2 ? count + (First + Lane) / 3 : Lane)...>(pack, z, pack);
  }
};

/// AVX2 is slow to move a value between the halves of a register, so each half takes two points.
/// Compilers choose those slow moves for any general shuffle, hence the intrinsics.
struct Avx2Packs : WidePacks<4> {
  [[gnu::target("avx2")]] static void load(const double* xyz, Pack& x, Pack& y, Pack& z) {
    const __m256d xy = _mm256_loadu2_m128d(xyz + 6, xyz);
    const __m256d zx = _mm256_loadu2_m128d(xyz + 8, xyz + 2);
    const __m256d yz = _mm256_loadu2_m128d(xyz + 10, xyz + 4);
    x = _mm256_blend_pd(xy, zx, 0b1010);
    y = _mm256_shuffle_pd(xy, yz, 0b0101);
    z = _mm256_blend_pd(zx, yz, 0b1010);
  }

  /// Sorts the floats before it widens them, at half the work.
  [[gnu::target("avx2")]] static void load(const float* xyz, Pack& x, Pack& y, Pack& z) {
    const auto everyThird = [](const float* values) {
      return _mm_shuffle_ps(_mm_loadu_ps(values), _mm_loadu_ps(values + 6), 0b11001100);
    };
    x = _mm256_cvtps_pd(everyThird(xyz));
    y = _mm256_cvtps_pd(everyThird(xyz + 1));
    z = _mm256_cvtps_pd(everyThird(xyz + 2));
  }

  template <typename Real>
  [[gnu::target("avx2")]] static void store(const Pack& x, const Pack& y, const Pack& z,
                                            Real* xyz) {
    const __m256d xy = _mm256_unpacklo_pd(x, y);
    const __m256d zx = _mm256_blend_pd(z, x, 0b1010);
    const __m256d yz = _mm256_unpackhi_pd(y, z);
    const __m256d lowered = _mm256_castpd128_pd256(_mm256_extractf128_pd(zx, 1));
    write(_mm256_insertf128_pd(xy, _mm256_castpd256_pd128(zx), 1), xyz);
    write(_mm256_blend_pd(yz, xy, 0b1100), xyz + 4);
    write(_mm256_blend_pd(lowered, yz, 0b1100), xyz + 8);
  }
};
#endif

constexpr std::size_t widestPack = 8;

template <typename Pack>
TRANSFORMFIT_INLINED void loadPack(const double* values, Pack& pack) {
  std::memcpy(static_cast<void*>(&pack), values, sizeof pack);
}

template <typename Pack>
TRANSFORMFIT_INLINED void storePack(const Pack& pack, double* values) {
  std::memcpy(values, static_cast<const void*>(&pack), sizeof pack);
}

template <typename Pack>
TRANSFORMFIT_INLINED double totalOf(const Pack& pack) {
  std::array<double, sizeof(Pack) / sizeof(double)> parts;
  std::memcpy(parts.data(), static_cast<const void*>(&pack), sizeof pack);
  for (std::size_t half = parts.size() / 2; half > 0; half /= 2) {
    for (std::size_t i = 0; i < half; ++i) {
      parts[i] += parts[half + i];
    }
  }
  return parts[0];
}

template <typename Pack>
TRANSFORMFIT_INLINED double largestOf(const Pack& pack) {
  double largest = pack[0];
  for (int i = 1; i < static_cast<int>(sizeof pack / sizeof largest); ++i) {
    largest = pack[i] > largest ? pack[i] : largest;
  }
  return largest;
}

template <typename Pack>
TRANSFORMFIT_INLINED double leastOf(const Pack& pack) {
  const Pack negated = -pack;
  return -largestOf(negated);
}

/// Calls `loop(packs)`, compiled for an instruction set that the processor must have.
template <typename Loop>
void withPacks([[maybe_unused]] InstructionSet set, const Loop& loop) {
#if TRANSFORMFIT_HAS_WIDE_VECTORS
  if (set == InstructionSet::Avx512) {
    return withAvx512([&] { loop(WidePacks<8>()); });
  }
  if (set == InstructionSet::Avx2) {
    return withAvx2([&] { loop(Avx2Packs()); });
  }
#endif
  loop(NarrowPacks());
}

} // namespace transformfit
