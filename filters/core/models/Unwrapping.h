#pragma once

#include "core/base/Numbers.h"

#include <optional>

namespace transformfit {

/// Follows a rotation through time, so that its angles do not jump. All are in degrees.
class AngleUnwrapper {
public:
  /// Takes the next rotation as Euler angles in ParaView's order, and as one angle about its axis.
  void advance(const Vector3& euler, double whole);

  /// Of all that give this rotation, those nearest to the last.
  const Vector3& euler() const { return m_euler; }

  /// Positive in the sense that the first clear turn had, and beyond 180 if it goes on.
  double whole() const { return m_whole; }

private:
  Vector3 m_euler = Vector3::Zero();
  double m_whole = 0;
  std::optional<Vector3> m_axis;
};

} // namespace transformfit
