#include "core/registration/prepare/Ground.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"
#include "core/surface/Shape.h"

#include <algorithm>

namespace transformfit {
namespace {

/// The points in a ground's slab, and the heights of the others.
struct Split {
  Cloud on;
  Cloud rest;
  std::vector<double> heights;

  Split(const Ground& ground, const Cloud& points) {
    for (const Vector3& point : points) {
      const double height = ground.plane.signedDistance(point);
      if (std::abs(height) < ground.thickness) {
        on.push_back(point);
      } else {
        rest.push_back(point);
        heights.push_back(height);
      }
    }
  }
};

/// Fits the plane to its slab, and the slab to the noise. A scanner's smooth error makes that wider
/// than the roughness.
Ground refitted(Ground ground, const Cloud& points) {
  constexpr int rounds = 3;
  constexpr double thicknessInMedians = 6; // four standard deviations
  const double least = ground.thickness / 4;
  for (int round = 0; round < rounds; ++round) {
    const Cloud on = Split(ground, points).on;
    if (on.size() < 3) {
      break;
    }
    Moments moments;
    for (const Vector3& point : on) {
      moments += Moments::ofPair(point, point, 1);
    }
    const Shape shape(moments);
    ground.plane = {shape.axes.col(2), shape.centre};
    std::vector<double> distances;
    for (const Vector3& point : on) {
      distances.push_back(ground.plane.absDistance(point));
    }
    ground.thickness = std::max(least, thicknessInMedians * medianOf(std::move(distances)));
  }
  return ground;
}

/// Whether the rest stands on one side and well clear of it, unlike on the cap of a curved surface.
bool carries(const Ground& ground, const Split& split) {
  constexpr double strays = 0.1;
  constexpr double clear = 3; // in thicknesses
  const double low = quantileOf(split.heights, strays);
  const double high = quantileOf(split.heights, 1 - strays);
  return low * high > 0 && std::abs(medianOf(split.heights)) > clear * ground.thickness;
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

std::size_t Ground::countOn(const Cloud& points) const {
  return static_cast<std::size_t>(
      std::count_if(points.begin(), points.end(),
                    [&](const Vector3& point) { return plane.absDistance(point) < thickness; }));
}

double extentOf(const Cloud& points, double share) {
  const Vector3 centre = Shape(points).centre;
  std::vector<double> distances;
  for (const Vector3& point : points) {
    distances.push_back((point - centre).norm());
  }
  return quantileOf(std::move(distances), share);
}

std::optional<Ground> findGround(const Cloud& points) {
  constexpr std::size_t testedPoints = 2000;
  constexpr std::size_t fewestLeft = 40;
  constexpr int draws = 600; // A plane with a fifth of the points is hit by one draw in 125.
  constexpr double firstThickness = 0.01; // of the radius
  constexpr double most = 0.9;
  const std::size_t count = std::min(testedPoints, points.size());
  if (count < testedPoints / 2) {
    return std::nullopt;
  }
  const Cloud some(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(count));
  const double thickness = firstThickness * Shape(some).radius;
  RandomNumbers random(1);
  const auto drawn = [&] { return some[random.next() % count]; };
  std::optional<Ground> best;
  std::size_t largest = count / 5;
  std::vector<Ground> seen;
  for (int draw = 0; draw < draws; ++draw) {
    const std::array corners{drawn(), drawn(), drawn()};
    const Vector3 normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalized();
    const auto holdsCorners = [&](const Ground& ground) {
      return std::all_of(corners.begin(), corners.end(), [&](const Vector3& corner) {
        return ground.plane.absDistance(corner) < ground.thickness;
      });
    };
    Ground ground{{normal, corners[0]}, thickness};
    if (normal.isZero(0) || std::any_of(seen.begin(), seen.end(), holdsCorners) ||
        2 * ground.countOn(some) < largest) {
      continue;
    }
    ground = seen.emplace_back(refitted(ground, some));
    const Split split(ground, some);
    if (split.on.size() > largest && split.rest.size() >= fewestLeft && carries(ground, split)) {
      ground.extent = extentOf(split.on, most);
      ground.restRadius = Shape(split.rest).radius;
      if (ground.extent > ground.restRadius) {
        best = ground;
        best->plane.coeffs() *= medianOf(split.heights) > 0 ? 1 : -1;
        largest = split.on.size();
      }
    }
  }
  return best;
}

} // namespace transformfit
