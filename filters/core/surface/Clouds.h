#pragma once

#include "core/base/HugePages.h"
#include "core/models/Map.h"
#include "core/sums/Points.h"

namespace transformfit {

using Cloud = LargeVector<Vector3>;

/// Also a segment, if its last two corners are equal, or a point, if all are.
using Triangle = std::array<Vector3, 3>;

/// Points that stay in the caller's memory, some of which may not count.
struct CloudSegment {
  PointView points;
  const std::uint8_t* ignored = nullptr; ///< not 0: a ghost or a blanked point
  std::size_t size() const { return points.size(); }
};

std::uint64_t hashOf(const Vector3& point);

/// The finite points of all ranks, or a random share of about `limit` of them; with a z of 0 in 2D.
/// Which points are drawn does not depend on their order or on how they are split.
Cloud gatherCloud(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
                  double limit);

/// At most `count` distinct points in a random order, so that every prefix is a fair sample too.
Cloud drawDistinct(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
                   std::size_t count);

/// The median of a few points on each axis, which no stray can be.
Vector3 middleOf(const Cloud& points);

/// The number of points in the segments of all ranks.
double countPoints(Executor& executor, const std::vector<CloudSegment>& segments);

/// Adds `count` random points of the triangle on average, or the one that it is collapsed to.
void sampleTriangle(const Triangle& triangle, double count, Cloud& cloud);

} // namespace transformfit
