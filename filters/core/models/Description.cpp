#include "core/models/Description.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

Rotation rotationOf(const Model& model, const Map& map) {
  Rotation rotation;
  const Factors& factors = rotation.factors = Factors::of(model, map.linearPart());
  rotation.scale = model.family == Family::ScaledAxes ? notANumber : factors.scales[0];
  if (model.hasFixedAxis()) {
    const double sense = model.dimension == 2 ? -1 : 1;
    rotation.degrees = sense * factors.angles(model)[model.fixedAxis()] * degreesPerRadian + 0.0;
    if (rotation.degrees < -180 + 1e-10) {
      rotation.degrees = 180; // Rounding must not pick the sign of a half turn.
    }
    rotation.axis = Vector3::Unit(model.fixedAxis());
  } else if (const Eigen::AngleAxisd turn(factors.rotation); turn.angle() > 1e-14) {
    // Below that the axis is rounding noise.
    rotation.degrees = turn.angle() * degreesPerRadian;
    rotation.axis = turn.axis();
  }
  return rotation;
}

} // namespace

Description describe(const Model& model, const Map& map, const Vector3& centroid) {
  Description description{&model, map, map.matrix(), {}, {}, {}};
  const auto count = static_cast<int>(model.coefficients.size());
  description.coefficients.setConstant(count, notANumber);
  if (!map.hasZeroLastEntry()) {
    for (int i = 0; i < count; ++i) {
      const Coefficient& coefficient = model.coefficients[i];
      description.coefficients[i] =
          description.matrix(std::min(coefficient.row, model.dimension),
                             std::min(coefficient.column, model.dimension));
    }
  }
  if (model.hasRotation()) {
    description.rotation = rotationOf(model, map);
  }
  const Vector3 shift = (map.targetOrigin - centroid) + map.offsetOf(centroid);
  description.centroidShift = shift.head(model.dimension);
  return description;
}

Eigen::MatrixXd coefficientDerivatives(const Model& model, const Map& map) {
  const Matrix4 whole = map.uncentred();
  const double last = map.hasZeroLastEntry() ? notANumber : whole(3, 3);
  Eigen::MatrixXd derivatives(model.coefficients.size(), 16);
  for (int entry = 0; entry < 16; ++entry) {
    const Matrix4 change = translationMatrix(map.targetOrigin) *
                           fromEntries(EntryVector::Unit(entry)) *
                           translationMatrix(-map.sourceOrigin);
    const Matrix4 normalised = (change - whole * (change(3, 3) / last)) / last;
    Eigen::Index row = 0;
    for (const Coefficient& coefficient : model.coefficients) {
      derivatives(row++, entry) = normalised(coefficient.row, coefficient.column);
    }
  }
  return derivatives;
}

} // namespace transformfit
