#pragma once

#include "core/models/Factors.h"
#include "core/models/Map.h"

namespace transformfit {

/// Values and their derivatives by the parameters.
struct Linearised {
  Eigen::VectorXd values;
  Eigen::MatrixXd slopes; ///< the Jacobian, with a row for each value
};

/// A map of a model, as a point among that model's parameters. They are scaled so that a unit step
/// in any of them moves the points by about their own spread.
class Parameters {
public:
  /// How a free rotation is varied.
  enum class Turning {
    Locally, ///< about where it is, which has no singular place
    ByAngles ///< in its Euler angles, so that these can be held
  };

  /// The map's origins stay. `radius` is the spread of the source points.
  Parameters(const Model& model, const Map& map, double radius, Turning turning);

  const Model& model() const { return *m_model; }
  const Map& map() const { return m_map; }
  const Factors& factors() const { return m_factors; }
  Turning turning() const { return m_turning; }
  int count() const { return m_model->parameterCount; }

  /// The Jacobian of the centred entries, with a column for each parameter.
  Eigen::MatrixXd directions() const;

  Parameters movedBy(const Eigen::VectorXd& step) const;

  /// The same map, held about other origins.
  Parameters about(const Vector3& sourceOrigin, const Vector3& targetOrigin) const;

  /// The same map, with local turns measured from here.
  Parameters settled() const;

  /// The step, shortened until no angle and no scale leaps.
  Eigen::VectorXd limited(const Eigen::VectorXd& step) const;

  /// What has a name, in the order of `quantityNames`. The angles of a free rotation need
  /// `Turning::ByAngles`.
  Linearised quantities() const;

  /// The size of a change in each quantity that counts as large.
  Eigen::VectorXd quantityUnits() const;

  /// In radians; with `Turning::ByAngles` the middle one may be over a right angle.
  const Vector3& angles() const { return m_angles; }

private:
  std::vector<int> turningAxes() const;
  int scaleCount() const;
  double unitOf(const Coefficient& coefficient) const;

  const Model* m_model;
  Map m_map;
  Factors m_factors;
  Turning m_turning;
  Matrix3 m_base = Matrix3::Identity(); ///< the rotation is this, times that of the angles
  Vector3 m_angles = Vector3::Zero();
  double m_radius;
  double m_gain; ///< the map's overall scale
};

/// The coefficients, then the scales and the angles, in degrees, that the model has.
std::vector<std::string> quantityNames(const Model& model);

inline bool isAngle(const std::string& quantityName) {
  return quantityName.find("Rotation") == 0;
}

} // namespace transformfit
