#pragma once

#include "core/apply/Motion.h"
#include "core/base/Error.h"

namespace transformfit {

struct FoldCount {
  std::int64_t folded = 0; ///< where a warp is turned the other way than on the whole
  std::int64_t checked = 0;
  Vector3 example = Vector3::Zero();

  void operator+=(const FoldCount& other);

  /// `where` completes "The warp folds".
  void warn(const std::string& where, Warnings& warnings) const;
};

/// Writes the determinant of the Jacobian at each point, unless `ratios` is null.
FoldCount measureVolumeRatios(Executor& executor, const Motion& motion, const PointView& points,
                              double* ratios);

/// Checks up to about 20,000 of this rank's points, which costs little beside moving them all.
FoldCount sampleFolds(Executor& executor, const Motion& motion,
                      const std::vector<PointView>& clouds);

/// Checks a spline between each centre and its nearest neighbours, where it folds first.
FoldCount findFoldsAmongCentres(Executor& executor, const Motion& motion);

/// Whether the map turns space inside out at the first finite one of these points.
bool mirrors(const Map& map, const PointView& points);

} // namespace transformfit
