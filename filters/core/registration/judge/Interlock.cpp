#include "core/registration/judge/Interlock.h"

#include "core/registration/icp/Motions.h"

#include <numeric>

namespace transformfit {
namespace {

/// 0 for two samples of one thing, and a little more if they overlap only in part.
constexpr double largestRemoteness = 0.5;

} // namespace

Interlock::Interlock(const Problem& problem, const Pose& pose)
    : m_problem(problem), m_remoteness(remotenessAt(pose)),
      m_holds(m_remoteness < largestRemoteness) {
  constexpr double push = 0.15; // in radii
  const Eigen::MatrixXd motions = freeMotions(problem.model, false);
  const double length = pose.scale * problem.shape.radius;
  for (int i = 0; m_holds && i < 2 * motions.cols(); ++i) {
    const Twist motion = (i % 2 == 0 ? push : -push) * length * motions.col(i / 2);
    m_holds = rulesOut(slid(pose, motion, length, problem.model));
  }
}

bool Interlock::rulesOut(const Pose& other) const {
  constexpr double clearRise = 0.15; // An evenly filled volume gains half of this at its faces.
  return m_holds && remotenessAt(other) > m_remoteness + clearRise;
}

double Interlock::remotenessAt(const Pose& pose) const {
  constexpr std::size_t testedPoints = 1000;
  constexpr std::size_t grain = 250;
  // Shared points and unshared ones must not outweigh the rest.
  constexpr double nearest = 0.3;
  constexpr double furthest = 5;
  const double gap = m_problem.target.gap();
  std::vector<double> logs(std::min(testedPoints, m_problem.sample.size()));
  forEachIndex(m_problem.executor, logs.size(), grain, [&](std::size_t i) {
    const Vector3 point = pose(m_problem.sample[i]);
    std::size_t element = 0;
    const Vector3 closest = m_problem.target.exact().closestWithin(point, furthest * gap, element);
    logs[i] = std::log(std::clamp((closest - point).norm() / gap, nearest, furthest));
  });
  return std::accumulate(logs.begin(), logs.end(), 0.0) / static_cast<double>(logs.size());
}

} // namespace transformfit
