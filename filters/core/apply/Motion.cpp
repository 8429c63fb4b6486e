#include "core/apply/Motion.h"

#include "core/base/Error.h"
#include "core/warps/Inverse.h"

#include <Eigen/LU>

namespace transformfit {

Motion::Motion(std::shared_ptr<const Warp> warp) : m_map(warp->affine), m_warp(std::move(warp)) {}

Motion Motion::inverse() const {
  if (m_warp && !m_warp->affine.isInvertible()) {
    throw Error("The warp has no inverse: it flattens space. Turn Invert off, or fit in the other "
                "direction.");
  }
  Motion result = *this;
  result.m_map = m_invertsWarp ? m_warp->affine : m_map.inverse();
  result.m_invertsWarp = m_warp && !m_invertsWarp;
  return result;
}

void Motion::locate(const Columns& points, std::size_t count, Columns& units, Column& found) const {
  if (!m_invertsWarp) {
    m_warp->toUnits(points, count, units);
    return;
  }
  Columns offsets = points;
  subtract(offsets, m_map.sourceOrigin, count);
  if (m_map.dimension == 2) {
    fill(offsets[2], count, 0);
  }
  invertWarp(*m_warp, offsets, count, units, found);
}

void Motion::move(const Columns& points, std::size_t count, MovedTile& moved) const {
  if (!m_warp) {
    moveColumns(m_map, points, count, moved);
    return;
  }
  Columns units;
  locate(points, count, units, moved.inverseW);
  if (m_invertsWarp) {
    const Matrix3 back = m_warp->axes.inverse();
    for (std::size_t i = 0; i < count; ++i) {
      setPoint(moved.offsets, i, back * pointAt(units, i));
    }
  } else {
    m_warp->evaluate(units, count, moved.offsets);
  }
  for (std::size_t i = 0; i < count && m_map.dimension == 2; ++i) {
    moved.offsets[2][i] = points[2][i] + 0 * moved.offsets[0][i];
  }
}

Vector3 Motion::operator()(const Vector3& point) const {
  if (!m_warp && !m_map.hasPerspective()) {
    return m_map(point);
  }
  Columns points;
  setPoint(points, 0, point);
  MovedTile moved;
  move(points, 1, moved);
  return m_map.targetOrigin + pointAt(moved.offsets, 0);
}

void Motion::differentiate(const Columns& points, std::size_t count, Jacobians& jacobians) const {
  if (!m_warp) {
    for (std::size_t i = 0; i < count; ++i) {
      jacobians[i] = m_map.jacobian(pointAt(points, i));
    }
    return;
  }
  Columns units;
  Column found;
  locate(points, count, units, found);
  m_warp->differentiate(units, count, jacobians);
  for (std::size_t i = 0; i < count; ++i) {
    const Matrix3 forward = jacobians[i] * m_warp->axes;
    jacobians[i] = m_invertsWarp ? Matrix3(forward.inverse()) : forward;
  }
}

} // namespace transformfit
