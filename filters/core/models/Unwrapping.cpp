#include "core/models/Unwrapping.h"

#include "core/models/Angles.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

double nearestInTurns(double degrees, double last) {
  return last + std::remainder(degrees - last, 360.0);
}

} // namespace

void AngleUnwrapper::advance(const Vector3& euler, double whole) {
  // x is the middle turn, so these angles give the same rotation.
  const Vector3 other(180 - euler.x(), euler.y() + 180, euler.z() + 180);
  const Vector3 first = euler.binaryExpr(m_euler, &nearestInTurns);
  const Vector3 second = other.binaryExpr(m_euler, &nearestInTurns);
  m_euler = (second - m_euler).norm() < (first - m_euler).norm() ? second : first;

  // Near no turn at all the axis is noise, so the last clear one tells the sense.
  constexpr double clearTurn = 10;
  const Eigen::AngleAxisd turn(rotationFromAngles(euler / degreesPerRadian));
  const bool isOpposite = m_axis ? turn.axis().dot(*m_axis) < 0 : whole < 0;
  const double sense = isOpposite ? -1 : 1;
  m_whole = nearestInTurns(sense * std::abs(whole), m_whole);
  if (std::abs(whole) > clearTurn) {
    m_axis = sense * turn.axis();
  }
}

} // namespace transformfit
