#pragma once

#include "core/models/Map.h"
#include "core/sums/Moments.h"
#include "core/sums/Vectorised.h"

namespace transformfit {

// Nearly all tiles of a large input are plain: full, stored as they are needed, without weights or
// gaps. Loops that take them straight from memory, in one go, keep up with it; those by columns do
// not.

/// Calls `use(source, target)` with the addresses of a plain tile, and returns its result, which
/// says whether all was finite. False for any other tile.
template <typename Use>
bool withPlainTile(const PairSet& pairs, const Span& span, const Use& use) {
  const PairSegment& segment = pairs.segments[span.segment];
  if (span.count < tileCapacity || segment.weights || segment.ignored || segment.outliers ||
      pairs.leftOut || pairs.isByAxis()) {
    return false;
  }
  const auto attempt = [&](auto real) {
    const auto* source = segment.source.addressOf<decltype(real)>(span.first);
    const auto* target = segment.target.addressOf<decltype(real)>(span.first);
    return source && target && use(source, target);
  };
  return attempt(double{}) || attempt(float{});
}

/// How many points ahead of a tile to prefetch, in an array of `size` points.
inline std::size_t prefetchLead(const Span& span, std::size_t size) {
  constexpr std::size_t lead = 2 * tileCapacity;
  return span.first + lead + tileCapacity <= size ? lead : 0;
}

/// The squared residuals of a tile under an affine map.
struct TileSquares {
  double sum = 0;
  double largest = 0;
  double squaredRadius = 0; ///< no source point has a larger squared distance from the map's origin
};

/// Adds the moments of a plain tile, and with a `map`, measures it too. False for any other tile.
bool addPlainMoments(const PairSet& pairs, const Span& span, Moments& total,
                     const Map* map = nullptr, TileSquares* squares = nullptr,
                     InstructionSet set = widestInstructionSet());

} // namespace transformfit
