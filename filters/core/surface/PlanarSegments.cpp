#include "core/surface/PlanarSegments.h"

namespace transformfit {
namespace {

/// Moves the points of `plane` to the front, and returns how many they are.
std::size_t bringForward(const DownsampledCloud& cloud, const PlanarSegment& plane,
                         std::vector<std::size_t>& indices) {
  constexpr double sameNormal = 0.985; // the cosine of 10 degrees
  const auto isMember = [&](std::size_t i) {
    return std::abs(plane.normal.dot(cloud.points()[i] - plane.centre)) < cloud.spacing() / 2 &&
           std::abs(plane.normal.dot(cloud.plane(i).normal)) > sameNormal;
  };
  return std::stable_partition(indices.begin(), indices.end(), isMember) - indices.begin();
}

/// Of the first `count` of these points.
PlanarSegment segmentOf(const DownsampledCloud& cloud, const std::vector<std::size_t>& indices,
                        std::size_t count) {
  PlanarSegment segment;
  for (std::size_t i = 0; i < count; ++i) {
    const Vector3& normal = cloud.plane(indices[i]).normal;
    segment.centre += cloud.points()[indices[i]] / static_cast<double>(count);
    segment.normal += normal.dot(segment.normal) < 0 ? -normal : normal;
  }
  segment.normal.normalize();
  segment.area = static_cast<double>(count) * square(cloud.spacing());
  for (std::size_t i = 0; i < count; ++i) {
    segment.extent = std::max(segment.extent, (cloud.points()[indices[i]] - segment.centre).norm());
  }
  return segment;
}

} // namespace

std::vector<PlanarSegment> planarSegmentsOf(const DownsampledCloud& cloud, std::size_t count) {
  constexpr std::size_t seedsForEach = 4; // Those on edges and on curved faces come to little.
  constexpr std::size_t fewestPoints = 8;
  std::vector<std::size_t> left;
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    if (cloud.plane(i).hasNormal) {
      left.push_back(i);
    }
  }
  // The points are in random order, so the larger a segment is, the sooner it gives a seed.
  std::vector<PlanarSegment> segments;
  for (std::size_t seed = 0; seed < seedsForEach * count && !left.empty(); ++seed) {
    const PlanarSegment ofSeed{cloud.points()[left[0]], cloud.plane(left[0]).normal};
    const PlanarSegment refitted = segmentOf(cloud, left, bringForward(cloud, ofSeed, left));
    const std::size_t members = bringForward(cloud, refitted, left);
    if (members >= fewestPoints) {
      segments.push_back(segmentOf(cloud, left, members));
    }
    left.erase(left.begin(),
               left.begin() + static_cast<std::ptrdiff_t>(std::max<std::size_t>(1, members)));
  }
  std::stable_sort(segments.begin(), segments.end(),
                   [](const auto& one, const auto& other) { return one.area > other.area; });
  segments.resize(std::min(segments.size(), count));
  return segments;
}

} // namespace transformfit
