#pragma once

#include "core/apply/Motion.h"
#include "core/base/Error.h"
#include "core/sums/Pairs.h"

namespace transformfit {

/// How many points lie on either side of a projective map's horizon (w = 0), and on it.
struct HorizonCount {
  std::int64_t front = 0;
  std::int64_t behind = 0;
  std::int64_t on = 0;
  std::int64_t notInverted = 0; ///< the points for which an inverse warp found no source
  void operator+=(const HorizonCount& other);

  /// `frontIsKnown` says that the fitted points had w > 0; a bare matrix has no such side.
  void warn(bool frontIsKnown, Warnings& warnings) const;
};

struct ResidualSums {
  double weightedSquares = 0;
  double largestSquare = 0;
  std::int64_t missingCount = 0;
  HorizonCount horizon;
  void operator+=(const ResidualSums& other);
};

void warnAboutMissingPairs(std::int64_t count, Warnings& warnings);

/// One pass that moves every source point, writes the segments' outputs and sums the residuals.
ResidualSums moveAndMeasure(const PairSet& pairs, const Map& map);

/// The largest squared residuals in a tile.
struct TilePeak {
  Span span;
  double ofUsed = 0;
  double ofAll = 0; ///< outliers and pairs without weight included
};

/// Adds the residuals of a tile, as it was loaded, to the sums.
TilePeak measureTile(const PairSet& pairs, const Map& map, const Tile& tile, ResidualSums& sums);

/// As `moveAndMeasure`, and lists the peaks of this rank's tiles.
ResidualSums moveAndMeasure(const PairSet& pairs, const Motion& motion,
                            std::vector<TilePeak>& peaks);

struct MovingPoints {
  PointView points;
  PointSink moved;
  std::uint8_t* inverted = nullptr; ///< for an inverse warp: 1 where the source was found
  std::size_t size() const { return points.size(); }
};

HorizonCount movePoints(Executor& executor, const std::vector<MovingPoints>& clouds,
                        const Motion& motion);

} // namespace transformfit
