#pragma once

#include "core/base/Numbers.h"

#include <array>

namespace transformfit {

/// The axes of three right-handed turns, as their matrices stand in the product.
using TurnOrder = std::array<int, 3>;

/// That of ParaView's Transform filter: Rz Rx Ry.
constexpr TurnOrder paraViewOrder{2, 0, 1};

Matrix3 turnAboutAxis(int axis, double radians);

/// The turn about the axis that comes nearest to the matrix.
double angleAbout(int axis, const Matrix3& rotation);

/// `radians` holds the angles about x, y and z, whatever the order.
Matrix3 rotationFromAngles(const Vector3& radians, const TurnOrder& order = paraViewOrder);

/// How the angles of `paraViewOrder` change with small turns about the fixed axes. Two rows are NaN
/// where the middle turn is a right angle, at which the other two act as one.
Matrix3 angleRates(const Vector3& radians);

/// The middle turn is at most a right angle. If it is one, the last turn is 0.
Vector3 anglesOf(const Matrix3& rotation, const TurnOrder& order = paraViewOrder);

} // namespace transformfit
