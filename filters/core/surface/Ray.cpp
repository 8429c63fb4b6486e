#include "core/surface/Ray.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

struct Hit {
  Vector3 point;
  double depth = 0;  ///< from the near end
  double miss = 0;   ///< from the line
  double radius = 0; ///< of the ray there
};

double radiusAt(const Ray& ray, double share) {
  return ray.nearRadius + share * (ray.farRadius - ray.nearRadius);
}

/// Moeller and Trumbore (1997).
void addCrossing(const Ray& ray, const Triangle& corners, std::vector<Hit>& hits) {
  constexpr double slack = 1e-9; // A ray along an edge must not slip between two triangles.
  const Vector3 along = ray.farEnd - ray.nearEnd;
  const Vector3 first = corners[1] - corners[0];
  const Vector3 second = corners[2] - corners[0];
  const Vector3 start = ray.nearEnd - corners[0];
  const double determinant = first.dot(along.cross(second));
  const double u = start.dot(along.cross(second)) / determinant;
  const double v = along.dot(start.cross(first)) / determinant;
  const double share = second.dot(start.cross(first)) / determinant;
  if (u >= -slack && v >= -slack && u + v <= 1 + slack && share >= 0) {
    hits.push_back(
        {corners[0] + u * first + v * second, share * along.norm(), 0, radiusAt(ray, share)});
  }
}

void addPassing(const Ray& ray, const Vector3& point, std::vector<Hit>& hits) {
  const Vector3 along = ray.farEnd - ray.nearEnd;
  const double share = (point - ray.nearEnd).dot(along) / along.squaredNorm();
  const double miss = (point - ray.nearEnd - share * along).norm();
  if (share >= 0 && miss <= radiusAt(ray, share)) {
    hits.push_back({point, share * along.norm(), miss, radiusAt(ray, share)});
  }
}

} // namespace

std::optional<Vector3> castRay(Executor& executor, const Ray& ray,
                               const std::vector<Triangle>& triangles,
                               const std::vector<PointView>& points) {
  std::vector<Hit> hits;
  for (const Triangle& corners : triangles) {
    if (corners[0] == corners[1] && corners[1] == corners[2]) {
      addPassing(ray, corners[0], hits);
    } else {
      addCrossing(ray, corners, hits);
    }
  }
  for (const PointView& view : points) {
    for (std::size_t i = 0; i < view.size(); ++i) {
      addPassing(ray, view[i], hits);
    }
  }
  hits = gatherValues(executor, hits);
  std::sort(hits.begin(), hits.end(),
            [](const Hit& left, const Hit& right) { return left.depth < right.depth; });
  // A slanted surface of points runs this deep within the ray's radius.
  const auto layerEnd = std::find_if(hits.begin(), hits.end(), [&](const Hit& hit) {
    return hit.depth > hits[0].depth + 3 * hits[0].radius;
  });
  const auto best = std::min_element(hits.begin(), layerEnd, [](const Hit& left, const Hit& right) {
    return left.miss < right.miss;
  });
  return hits.empty() ? std::nullopt : std::optional(best->point);
}

} // namespace transformfit
