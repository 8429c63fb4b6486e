#include "core/registration/propose/PlanePoses.h"

#include "core/registration/icp/Poses.h"
#include "core/surface/PlanarSegments.h"

#include <Eigen/Geometry>
#include <Eigen/LU>

namespace transformfit {
namespace {

using PlanarSegments = std::vector<PlanarSegment>;

/// The sine of the least angle at which one plane holds a motion that the others leave free.
constexpr double leastCrossing = 0.4;

/// Two planes that cross, and one across their edge if there is any.
struct Corner {
  PlanarSegment first;
  PlanarSegment second;
  std::optional<PlanarSegment> third;
};

/// Those of the largest planes. There are several, since a plane may be clutter.
std::vector<Corner> cornersAmong(const PlanarSegments& planes) {
  constexpr std::size_t mostCorners = 3;
  std::vector<Corner> corners;
  for (std::size_t second = 1; second < planes.size(); ++second) {
    for (std::size_t first = 0; first < second && corners.size() < mostCorners; ++first) {
      const Vector3 edge = planes[first].normal.cross(planes[second].normal);
      if (edge.norm() > leastCrossing) {
        const auto third = std::find_if(planes.begin(), planes.end(), [&](const auto& plane) {
          return std::abs(plane.normal.dot(edge.normalized())) > leastCrossing;
        });
        corners.push_back({planes[first], planes[second],
                           third == planes.end() ? std::nullopt : std::optional(*third)});
      }
    }
  }
  return corners;
}

Matrix3 frameOfNormals(const Vector3& first, const Vector3& second) {
  Matrix3 frame;
  frame.col(0) = first;
  frame.col(1) = first.cross(second).normalized();
  frame.col(2) = first.cross(frame.col(1));
  return frame;
}

/// Collects the poses that lay corners of the source on planes of the target, at one scale.
class CornerMatcher {
public:
  CornerMatcher(const PlanarSegments& target, const Vector3& pivot, double scale)
      : m_target(target), m_pivot(pivot), m_scale(scale) {}

  const std::vector<Pose>& poses() const { return m_poses; }

  void match(const Corner& corner) {
    for (const PlanarSegment& first : m_target) {
      for (const PlanarSegment& second : m_target) {
        if (hasRoom(first, corner.first) && hasRoom(second, corner.second) &&
            first.normal.cross(second.normal).norm() > leastCrossing / 2) {
          turnOnto(corner, first, second);
        }
      }
    }
  }

private:
  /// A scan's plane may be larger than the target's, whose edges downsampling has rounded off.
  bool hasRoom(const PlanarSegment& whole, const PlanarSegment& part) const {
    constexpr double mostExcess = 4;
    return square(m_scale) * part.area < mostExcess * whole.area;
  }

  void turnOnto(const Corner& corner, const PlanarSegment& first, const PlanarSegment& second) {
    constexpr double sameAngle = 0.1; // between cosines
    const double cosine = corner.first.normal.dot(corner.second.normal);
    const Matrix3 back = frameOfNormals(corner.first.normal, corner.second.normal).transpose();
    for (const auto& [one, other] : {std::pair(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
      if (std::abs(one * other * first.normal.dot(second.normal) - cosine) < sameAngle) {
        const Matrix3 frame = frameOfNormals(one * first.normal, other * second.normal);
        slideAlongEdge(corner, first, second, {m_pivot, Vector3::Zero(), frame * back, m_scale});
      }
    }
  }

  void slideAlongEdge(const Corner& corner, const PlanarSegment& first, const PlanarSegment& second,
                      const Pose& turned) {
    const auto add = [&](const PlanarSegment& own, const PlanarSegment& third) {
      const std::array pairs{std::pair(&corner.first, &first), std::pair(&corner.second, &second),
                             std::pair(&own, &third)};
      Matrix3 normals;
      Vector3 gaps;
      for (int i = 0; i < 3; ++i) {
        const auto& [from, to] = pairs.at(i);
        normals.row(i) = to->normal;
        gaps[i] = to->normal.dot(to->centre - turned(from->centre));
      }
      const Pose pose{m_pivot, normals.inverse() * gaps, turned.rotation, m_scale};
      if (std::all_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
            return (pose(pair.first->centre) - pair.second->centre).norm() < pair.second->extent;
          })) {
        m_poses.push_back(pose);
      }
    };
    // The middle of the face, in case the third plane is missing or is clutter.
    add(corner.first,
        {first.centre, first.normal.cross(second.normal).normalized(), first.area, first.extent});
    constexpr double sameNormal = 0.985; // the cosine of 10 degrees
    for (const PlanarSegment& third : m_target) {
      if (corner.third && hasRoom(third, *corner.third) &&
          std::abs(third.normal.dot(turned.rotation * corner.third->normal)) > sameNormal) {
        add(*corner.third, third);
      }
    }
  }

  const PlanarSegments& m_target;
  Vector3 m_pivot;
  double m_scale;
  std::vector<Pose> m_poses;
};

/// Keeps the distinct poses that put the most of the first points on the target, best first.
void keepBestSupported(const Problem& problem, const Scene& scene, std::size_t points,
                       std::size_t count, std::vector<Pose>& poses) {
  constexpr std::size_t grain = 16;
  const DownsampledCloud& target = scene.target();
  std::vector<std::pair<int, std::size_t>> ranked(poses.size());
  forEachIndex(problem.executor, poses.size(), grain, [&](std::size_t index) {
    int misses = 0;
    for (std::size_t i = 0; i < std::min(points, scene.source().size()); ++i) {
      const Vector3 point = poses[index](scene.source().points()[i]);
      std::size_t nearest = 0;
      const Vector3 offset = target.closestWithin(point, target.spacing(), nearest) - point;
      misses += offset.norm() < target.spacing() ? 0 : 1;
    }
    ranked[index] = {misses, index};
  });
  std::sort(ranked.begin(), ranked.end());
  std::vector<Pose> kept;
  for (auto next = ranked.begin(); next != ranked.end() && kept.size() < count; ++next) {
    const Pose& pose = poses[next->second];
    if (std::none_of(kept.begin(), kept.end(), [&](const Pose& other) {
          return distanceBetween(pose, other, problem.shape.radius) < scene.source().spacing();
        })) {
      kept.push_back(pose);
    }
  }
  poses = std::move(kept);
}

/// The nearest pose that the model allows.
Pose withinModel(const Problem& problem, const Pose& pose) {
  Moments moments;
  for (int axis = 0; axis < 3; ++axis) {
    for (const double arm : {problem.shape.radius, -problem.shape.radius}) {
      const Vector3 point = pose.pivot + arm * Vector3::Unit(axis);
      moments += Moments::ofPair(point, pose(point), 1);
    }
  }
  return poseFor(problem.model, moments, pose.pivot);
}

} // namespace

std::vector<Pose> planePoses(const Problem& problem, const Scene& scene,
                             const std::vector<double>& scales) {
  constexpr std::size_t sourcePlanes = 8;
  constexpr std::size_t targetPlanes = 24;
  constexpr std::size_t posesInAll = 8;
  constexpr std::size_t firstPoints = 16;
  constexpr std::size_t semifinalists = 50;
  constexpr std::size_t lastPoints = 150;
  if (problem.model.dimension == 2) {
    return {};
  }
  const std::vector<Corner> corners = cornersAmong(planarSegmentsOf(scene.source(), sourcePlanes));
  const PlanarSegments planes = planarSegmentsOf(scene.target(), targetPlanes);
  std::vector<Pose> all;
  for (const double scale : scales) {
    CornerMatcher matcher(planes, problem.shape.centre, scale);
    for (const Corner& corner : corners) {
      matcher.match(corner);
    }
    std::vector<Pose> poses = matcher.poses();
    if (!problem.model.hasRotation() || problem.model.hasFixedAxis()) {
      std::transform(poses.begin(), poses.end(), poses.begin(),
                     [&](const Pose& pose) { return withinModel(problem, pose); });
    }
    keepBestSupported(problem, scene, firstPoints, semifinalists, poses);
    keepBestSupported(problem, scene, lastPoints, posesInAll / scales.size() + 1, poses);
    all.insert(all.end(), poses.begin(), poses.end());
  }
  return all;
}

} // namespace transformfit
