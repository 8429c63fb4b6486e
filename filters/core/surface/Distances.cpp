#include "core/surface/Distances.h"

#include "core/base/Hash.h"

namespace transformfit {
namespace {

/// Consecutive points of a scan are close, and its misses are all the same point.
struct Previous {
  Vector3 point = Vector3::Constant(notANumber);
  Vector3 closest = Vector3::Zero();
  std::size_t element = 0;
};

} // namespace

void MatchSums::operator+=(const MatchSums& other) {
  measured += other.measured;
  matched += other.matched;
  squares += other.squares;
  largestSquare = std::max(largestSquare, other.largestSquare);
}

MatchSums measureMoved(Executor& executor, const std::vector<CloudSegment>& source,
                       const std::vector<PointOutputs>& outputs, const Motion& motion,
                       const Surface& surface, double matchDistance, std::size_t stride,
                       const PointTest& mayMatch) {
  const Map& map = motion.map();
  // Points far from the target take the longest to search for, and the sums do not need them.
  const bool writes = !outputs.empty() && outputs[0].distances;
  const double reach = writes ? infinity : 1.001 * matchDistance;
  const auto measure = [&](MatchSums& sums, std::size_t segment, std::size_t i, Vector3 point,
                           Previous& previous) {
    point.z() = map.dimension == 2 ? 0 : point.z();
    Vector3 residual = Vector3::Constant(notANumber);
    if (point.allFinite()) {
      if (point != previous.point) {
        previous.point = point;
        previous.closest = surface.closestWithin(point, reach, previous.element);
      }
      residual = previous.closest - point;
    }
    const double distance = residual.norm();
    const bool counts =
        point.allFinite() && !(source[segment].ignored && source[segment].ignored[i]);
    const bool matches =
        counts && distance <= matchDistance && (!mayMatch || mayMatch(source[segment].points[i]));
    sums += {counts ? 1 : 0, matches ? 1 : 0, matches ? square(distance) : 0,
             matches ? square(distance) : 0};
    if (writes) {
      std::copy_n(residual.data(), 3, outputs[segment].residuals + 3 * i);
      outputs[segment].distances[i] = distance;
      outputs[segment].used[i] = matches ? 1 : 0;
    }
  };
  const auto measureAll = [&](MatchSums& sums, Span span) {
    Previous previous;
    Columns places;
    MovedTile moved;
    source[span.segment].points.load(span.first, span.count, places);
    motion.move(places, span.count, moved);
    for (std::size_t i = 0; i < span.count; ++i) {
      measure(sums, span.segment, span.first + i, map.targetOrigin + pointAt(moved.offsets, i),
              previous);
    }
  };
  const auto measureSome = [&](MatchSums& sums, Span span) {
    Previous previous;
    const std::size_t end = span.first + span.count;
    for (std::size_t group = span.first / stride; group * stride < end; ++group) {
      // A random member of each group: a fixed one could fall in step with a scanner's rows.
      if (const std::size_t i = group * stride + scramble(group) % stride;
          i >= span.first && i < end) {
        measure(sums, span.segment, i, motion(source[span.segment].points[i]), previous);
      }
    }
  };
  // A search takes far longer than a sum, so short tasks keep the threads level.
  return sumOverRanks(executor,
                      stride == 1
                          ? sumOverSpans<MatchSums>(executor, source, measureAll, 4 * tileCapacity)
                          : sumOverSpans<MatchSums>(executor, source, measureSome, chunkCapacity));
}

} // namespace transformfit
