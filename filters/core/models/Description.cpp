#include "core/models/Description.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

Rotation rotationOf(const Model& model, const Description& description) {
  Rotation rotation;
  if (model.hasFixedAxis()) {
    const double cosine = description.coefficients[model.dimension];
    const double sine = description.coefficients[model.dimension + 1];
    rotation.scale = std::hypot(cosine, sine);
    rotation.degrees = std::atan2(sine, cosine) * degreesPerRadian;
    if (rotation.degrees < -180 + 1e-10) {
      rotation.degrees = 180; // Rounding must not pick the sign of a half turn.
    }
    rotation.axis = Vector3::Unit(model.fixedAxis());
  } else {
    const Matrix3 block = description.map.linearPart();
    rotation.scale = block.norm() / std::sqrt(3.0);
    const Eigen::AngleAxisd turn(Matrix3(block / rotation.scale));
    if (turn.angle() > 1e-14) { // Below this the axis is rounding noise.
      rotation.degrees = turn.angle() * degreesPerRadian;
      rotation.axis = turn.axis();
    }
  }
  if (model.family == Family::Rigid) {
    rotation.scale = 1;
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
    description.rotation = rotationOf(model, description);
  }
  const Vector3 shift = (map.targetOrigin - centroid) + map.offsetOf(centroid);
  description.centroidShift = shift.head(model.dimension);
  return description;
}

} // namespace transformfit
