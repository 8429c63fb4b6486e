#include "core/registration/prepare/Ground.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"
#include "core/surface/Normals.h"
#include "core/surface/Shape.h"

namespace transformfit {
namespace {

using Plane = Eigen::Hyperplane<double, 3>;

constexpr std::size_t testedPoints = 1000;

Cloud pointsOn(const Ground& ground, const Cloud& points) {
  Cloud near;
  std::copy_if(points.begin(), points.end(), std::back_inserter(near), [&](const Vector3& point) {
    return ground.plane.absDistance(point) < ground.thickness;
  });
  return near;
}

Shape shapeOf(const Cloud& points) {
  Moments moments;
  for (const Vector3& point : points) {
    moments += Moments::ofPair(point, point, 1);
  }
  return Shape(moments);
}

/// From their centroid to all but a few of them.
double reachOf(const Cloud& points, double share) {
  const Vector3 centre = shapeOf(points).centre;
  std::vector<double> distances;
  for (const Vector3& point : points) {
    distances.push_back((point - centre).norm());
  }
  return quantileOf(std::move(distances), share);
}

} // namespace

Samples Ground::removedFrom(const Samples& samples) const {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (plane.absDistance(samples.points[i]) >= thickness) {
      kept.push_back(i);
    }
  }
  return samples.selected(kept);
}

std::optional<Ground> findGround(const Cloud& points, const Mesh& mesh) {
  constexpr double leastShare = 0.25;
  constexpr double leastShareLeft = 0.02;
  constexpr int draws = 300; // A plane with that share is hit by one draw in 64.
  constexpr double thicknessInNoises = 4;
  constexpr double leastThickness = 1e-5; // of the reach
  constexpr double majority = 0.9;
  constexpr double allPoints = 0.999;
  if (points.size() < testedPoints) {
    return std::nullopt;
  }
  const Cloud some(points.begin(), points.begin() + testedPoints);
  const double meshReach = reachOf(mesh.sample(testedPoints).points, allPoints);
  if (reachOf(some, allPoints) < meshReach) {
    return std::nullopt;
  }
  const double thickness = std::max(thicknessInNoises * roughnessOf(points, PointTree(points), 3),
                                    leastThickness * meshReach);
  std::optional<Ground> best;
  auto most = static_cast<std::size_t>(leastShare * testedPoints);
  RandomNumbers random(1);
  const auto drawn = [&] { return some[random.next() % some.size()]; };
  for (int draw = 0; draw < draws; ++draw) {
    const std::array corners{drawn(), drawn(), drawn()};
    const Vector3 normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalized();
    Cloud near = pointsOn({Plane(normal, corners[0]), thickness}, some);
    if (2 * near.size() > most && !normal.isZero(0)) {
      const Shape shape = shapeOf(near);
      const Ground refitted{Plane(shape.axes.col(2), shape.centre), thickness};
      near = pointsOn(refitted, some);
      if (near.size() > most && reachOf(near, majority) > meshReach) {
        best = refitted;
        most = near.size();
      }
    }
  }
  return static_cast<double>(most) < (1 - leastShareLeft) * testedPoints ? best : std::nullopt;
}

} // namespace transformfit
