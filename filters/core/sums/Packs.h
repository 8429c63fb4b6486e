#pragma once

#include "core/Numbers.h"
#include "core/sums/Vectorised.h"

#include <array>
#include <utility>

// Vectors of doubles as values, for loops with many sums or constants: from `omp simd`, compilers
// keep those in memory. Packs go by reference, as instruction sets differ in how they pass values.

namespace transformfit {

/// What any compiler and processor can do.
struct NarrowPacks {
  static constexpr std::size_t width = 2;
  using Pack = Eigen::Array2d;

  static void clear(Pack& pack) { pack.setZero(); }
  static void raise(Pack& largest, const Pack& values) { largest = largest.max(values); }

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

  template <typename Real>
  TRANSFORMFIT_INLINED static void load(const Real* xyz, Pack& x, Pack& y, Pack& z) {
    Pack first, second, third;
    read(xyz, first, Lanes());
    read(xyz + Width, second, Lanes());
    read(xyz + 2 * Width, third, Lanes());
    if constexpr (goesByHalves) {
      Pack xy, zx, yz;
      shuffle<0, 1, 6, 7>(first, second, xy);
      shuffle<2, 3, 4, 5>(first, third, zx);
      shuffle<0, 1, 6, 7>(second, third, yz);
      shuffle<0, 5, 2, 7>(xy, zx, x);
      shuffle<1, 4, 3, 6>(xy, yz, y);
      shuffle<0, 5, 2, 7>(zx, yz, z);
    } else {
      pickAxis<0>(first, second, third, x, Lanes());
      pickAxis<1>(first, second, third, y, Lanes());
      pickAxis<2>(first, second, third, z, Lanes());
    }
  }

  template <typename Real>
  TRANSFORMFIT_INLINED static void store(const Pack& x, const Pack& y, const Pack& z, Real* xyz) {
    Pack first, second, third;
    if constexpr (goesByHalves) {
      Pack xy, zx, yz;
      shuffle<0, 4, 2, 6>(x, y, xy);
      shuffle<0, 5, 2, 7>(z, x, zx);
      shuffle<1, 5, 3, 7>(y, z, yz);
      shuffle<0, 1, 4, 5>(xy, zx, first);
      shuffle<0, 1, 6, 7>(yz, xy, second);
      shuffle<2, 3, 6, 7>(zx, yz, third);
    } else {
      interleaveFrom<0>(x, y, z, first, Lanes());
      interleaveFrom<count>(x, y, z, second, Lanes());
      interleaveFrom<2 * count>(x, y, z, third, Lanes());
    }
    write(first, xyz);
    write(second, xyz + Width);
    write(third, xyz + 2 * Width);
  }

private:
  /// AVX2 is slow to move a value between the halves of a register, so it sorts whole halves.
  static constexpr bool goesByHalves = Width == 4;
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

  template <typename Real>
  TRANSFORMFIT_INLINED static void write(const Pack& pack, Real* values) {
    const auto stored = __builtin_convertvector(pack, typename VectorOf<Real, Width>::Type);
    std::memcpy(values, &stored, sizeof stored);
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
#endif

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

/// Calls `loop(packs)`, compiled for an instruction set that the processor must have.
template <typename Loop>
void withPacks([[maybe_unused]] InstructionSet set, const Loop& loop) {
#if TRANSFORMFIT_HAS_WIDE_VECTORS
  if (set == InstructionSet::Avx512) {
    return withAvx512([&] { loop(WidePacks<8>()); });
  }
  if (set == InstructionSet::Avx2) {
    return withAvx2([&] { loop(WidePacks<4>()); });
  }
#endif
  loop(NarrowPacks());
}

} // namespace transformfit
