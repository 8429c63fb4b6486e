#include "core/registration/propose/Symmetries.h"

#include "core/registration/propose/AxisPoses.h"

namespace transformfit {
namespace {

/// In radii. A round hole's facets need not be symmetric, and stay within this.
constexpr double toleranceOfASymmetry = 1e-3;

constexpr double nearShare = 0.7;
constexpr double areaSampleCount = 400;

/// The direction that most of the normals have, among those at right angles to `across`.
Vector3 commonestNormal(const Cloud& normals, const Vector3& across, const Vector3& fallback) {
  constexpr double sine = 0.01;
  Vector3 best = fallback;
  std::ptrdiff_t most = 0;
  for (const Vector3& normal : normals) {
    if (std::abs(normal.dot(across)) < sine && !normal.isZero(0)) {
      const auto count = std::count_if(normals.begin(), normals.end(), [&](const Vector3& other) {
        return square(other.dot(normal)) > 1 - square(sine);
      });
      best = count > most ? normal : best;
      most = std::max(most, count);
    }
  }
  return (best - across * across.dot(best)).normalized();
}

Matrix3 halfTurnAbout(const Vector3& axis) {
  return 2 * axis * axis.transpose() - Matrix3::Identity();
}

/// The axes in which a part was drawn. Principal axes miss them where two are equally long.
Matrix3 axesOfFaces(const Cloud& normals) {
  Matrix3 axes;
  axes.col(0) = commonestNormal(normals, Vector3::Zero(), Vector3::UnitX());
  axes.col(1) = commonestNormal(normals, axes.col(0), axes.col(0).unitOrthogonal());
  axes.col(2) = axes.col(0).cross(axes.col(1));
  return axes;
}

} // namespace

Symmetries::Symmetries(const Model& model, const MeshSurface& surface, double nearness)
    : m_surface(surface), m_moments(surface.mesh().moments()), m_shape(m_moments),
      m_samples(surface.mesh().sample(areaSampleCount)), m_nearness(nearness) {
  if (model.hasFixedAxis()) {
    const Vector3 axis = Vector3::Unit(model.fixedAxis());
    consider(halfTurnAbout(axis));
    considerTurnsAbout(axis, false);
  } else if (model.hasRotation()) {
    const Matrix3 faces = axesOfFaces(m_samples.normals);
    for (const Matrix3& axes : {faces, m_shape.axes}) {
      for (const Matrix3& rotation : cubeRotations()) {
        consider(axes * rotation * axes.transpose());
      }
    }
    for (const Vector3& axis :
         std::array<Vector3, 3>{faces.col(0), m_shape.axes.col(0), m_shape.axes.col(2)}) {
      considerTurnsAbout(axis, true);
    }
  }
}

double Symmetries::shareWithin(const Pose& motion, double distance, double enough) const {
  const auto count = static_cast<double>(m_samples.size());
  double share = 1;
  for (std::size_t i = 0; i < m_samples.size() && share >= enough; ++i) {
    std::size_t element = 0;
    share -= m_surface.find(motion(m_samples.points[i]), distance, element) ? 0 : 1 / count;
  }
  return share;
}

bool Symmetries::isExact(const Pose& motion, double slack) const {
  constexpr std::size_t mostFaces = 5000;
  const double tolerance = toleranceOfASymmetry * m_shape.radius + slack;
  if (shareWithin(motion, tolerance, 1) < 1) {
    return false;
  }
  // Small details have little area, but many faces.
  const std::vector<Face>& faces = m_surface.mesh().faces();
  std::size_t element = 0;
  for (std::size_t i = 0; i < faces.size(); i += faces.size() / mostFaces + 1) {
    const auto& [a, b, c] = faces[i].corners;
    if (faces[i].weight > 0) {
      const auto found = m_surface.find(motion((a + b + c) / 3), tolerance, element);
      if (!found || found->face->weight == 0) {
        return false;
      }
    }
  }
  return true;
}

void Symmetries::consider(const Matrix3& rotation) {
  constexpr double sameRotation = 0.02;
  const auto isSame = [&](const Matrix3& other) {
    return (other - rotation).norm() < sameRotation;
  };
  const Pose motion{m_shape.centre, m_shape.centre, rotation};
  if (std::any_of(m_tried.begin(), m_tried.end(), isSame) ||
      shareWithin(motion, m_nearness, nearShare) < nearShare) {
    return;
  }
  m_tried.push_back(rotation);
  double agreement = 0;
  for (std::size_t i = 0; i < m_samples.size() && !m_surface.mesh().isClosed(); ++i) {
    std::size_t element = 0;
    if (const auto found = m_surface.find(motion(m_samples.points[i]), m_nearness, element)) {
      agreement += found->face->normal.dot(rotation * m_samples.normals[i]);
    }
  }
  (isExact(motion) ? m_exact : m_near).push_back({motion, agreement < 0});
}

void Symmetries::considerTurnsAbout(const Vector3& axis, bool mayFlip) {
  // A shape with three or more equal sectors is equally wide all round.
  constexpr double roundness = 0.15;
  constexpr int mostSectors = 64;
  constexpr double sameShare = 0.01;
  const Matrix3& scatter = m_moments.source.scatter;
  const Matrix3 turn = Eigen::AngleAxisd(pi / 2, axis).matrix();
  if ((turn * scatter * turn.transpose() - scatter).norm() >
      roundness * (scatter.trace() - axis.dot(scatter * axis))) {
    return;
  }
  const auto sectorOf = [&](int count, int index) {
    return Pose{m_shape.centre, m_shape.centre,
                Eigen::AngleAxisd(2 * pi * index / count, axis).matrix()};
  };
  const double tolerance = std::min(m_nearness, 10 * toleranceOfASymmetry * m_shape.radius);
  // Half way round, since a small turn lays any shape nearly on itself.
  int best = 0;
  double bestShare = nearShare;
  for (int count = 3; count <= mostSectors; ++count) {
    const double share = std::min(shareWithin(sectorOf(count, 1), tolerance, bestShare),
                                  shareWithin(sectorOf(count, count / 2), tolerance, bestShare));
    best = share >= bestShare ? count : best;
    bestShare = std::max(bestShare, share - sameShare);
  }
  for (int index = 1; index < best; ++index) {
    consider(sectorOf(best, index).rotation);
  }
  // A disc with a few holes is nearly symmetric at any angle, and either way up.
  constexpr int stepsRound = 48;
  constexpr int oddSectors = 7;
  if (shareWithin(sectorOf(oddSectors, 1), tolerance, nearShare) >= nearShare) {
    const Vector3 across = axis.unitOrthogonal();
    for (int index = 0; index < stepsRound; ++index) {
      const Matrix3 rotation = sectorOf(stepsRound, index).rotation;
      consider(rotation);
      if (mayFlip) {
        consider(rotation * halfTurnAbout(across));
      }
    }
  }
}

} // namespace transformfit
