#include "core/models/Parameters.h"

#include "core/base/Products.h"
#include "core/models/Angles.h"
#include "core/models/Description.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

/// The coefficients that are parameters themselves come first.
int entryCount(const Model& model) {
  return model.hasRotation() ? model.dimension : model.parameterCount;
}

} // namespace

Parameters::Parameters(const Model& model, const Map& map, double radius, Turning turning)
    : m_model(&model), m_map(map), m_turning(model.hasFixedAxis() ? Turning::ByAngles : turning),
      m_radius(radius),
      m_gain(map.linearPart().leftCols(model.dimension).norm() / std::sqrt(model.dimension)) {
  m_gain = m_gain > 0 ? m_gain : 1;
  if (!model.hasRotation()) {
    return;
  }
  m_factors = Factors::of(model, map.linearPart());
  if (m_turning == Turning::Locally) {
    m_base = m_factors.rotation;
    return;
  }
  const Vector3 angles = m_factors.angles(model);
  for (const int axis : turningAxes()) {
    m_angles[axis] = angles[axis];
  }
}

std::vector<int> Parameters::turningAxes() const {
  if (!m_model->hasRotation()) {
    return {};
  }
  return m_model->hasFixedAxis() ? std::vector{m_model->fixedAxis()} : std::vector{0, 1, 2};
}

int Parameters::scaleCount() const {
  return count() - entryCount(*m_model) - static_cast<int>(turningAxes().size());
}

double Parameters::unitOf(const Coefficient& coefficient) const {
  return (coefficient.row == 3 ? 1 : m_gain * m_radius) / (coefficient.column == 3 ? 1 : m_radius);
}

Eigen::MatrixXd Parameters::directions() const {
  Eigen::MatrixXd directions = Eigen::MatrixXd::Zero(16, count());
  int next = 0;
  for (; next < entryCount(*m_model); ++next) {
    const Coefficient& coefficient = m_model->coefficients[next];
    directions(entryIndex(coefficient.row, coefficient.column), next) = unitOf(coefficient);
  }
  const auto setColumn = [&](int column, const Vector3& change) {
    for (int row = 0; row < m_model->dimension; ++row) {
      directions(entryIndex(row, column), next) = change[row];
    }
  };
  // Each turn is about an axis that the turns to its left have carried along.
  Matrix3 axes;
  Matrix3 carried = m_base;
  for (const int axis : paraViewOrder) {
    axes.col(axis) = carried.col(axis);
    carried *= turnAboutAxis(axis, m_angles[axis]);
  }
  const Matrix3 linearPart = m_map.linearPart();
  for (const int axis : turningAxes()) {
    for (int column = 0; column < m_model->dimension; ++column) {
      setColumn(column, axes.col(axis).cross(linearPart.col(column)));
    }
    ++next;
  }
  const int scales = scaleCount();
  for (int column = 0; column < m_model->dimension && scales > 0; ++column) {
    setColumn(column, linearPart.col(column));
    next += scales > 1 ? 1 : 0;
  }
  return directions;
}

Parameters Parameters::movedBy(const Eigen::VectorXd& step) const {
  Parameters moved = *this;
  int next = 0;
  for (; next < entryCount(*m_model); ++next) {
    const Coefficient& coefficient = m_model->coefficients[next];
    moved.m_map.centred(coefficient.row, coefficient.column) += step[next] * unitOf(coefficient);
  }
  if (!m_model->hasRotation()) {
    return moved;
  }
  for (const int axis : turningAxes()) {
    moved.m_angles[axis] += step[next++];
  }
  const int scales = scaleCount();
  for (int axis = 0; axis < m_model->dimension && scales > 0; ++axis) {
    moved.m_factors.scales[axis] *= std::exp(step[next + axis % scales]);
  }
  moved.m_factors.rotation = m_base * rotationFromAngles(moved.m_angles);
  moved.m_map.centred.topLeftCorner<3, 3>() = moved.m_factors.product();
  return moved;
}

Parameters Parameters::about(const Vector3& sourceOrigin, const Vector3& targetOrigin) const {
  Parameters result = *this;
  Matrix4& centred = (result.m_map = m_map.about(sourceOrigin, targetOrigin)).centred;
  const std::vector<int>& active = activeIndices(m_map.dimension);
  centred(active, active) /= double{centred(3, 3)};
  return result;
}

Parameters Parameters::settled() const {
  Parameters result = *this;
  if (m_turning == Turning::Locally) {
    // One step of Newton's iteration takes out what rounding has added to the rotation.
    const Matrix3& rotation = m_factors.rotation;
    result.m_base = rotation * (3 * Matrix3::Identity() - rotation.transpose() * rotation) / 2;
    result.m_angles.setZero();
  }
  return result;
}

Eigen::VectorXd Parameters::limited(const Eigen::VectorXd& step) const {
  constexpr double longest = 0.7;
  double largest = longest;
  for (int i = entryCount(*m_model); i < count(); ++i) {
    largest = std::max(largest, std::abs(step[i]));
  }
  return step * (longest / largest);
}

Linearised Parameters::quantities() const {
  const Model& model = *m_model;
  const std::vector<int> axes = turningAxes();
  const auto coefficients = static_cast<int>(model.coefficients.size());
  const int scales = scaleCount();
  const int size =
      coefficients + scales + static_cast<int>(axes.size()) + (model.hasFixedAxis() ? 1 : 0);
  Linearised all{Eigen::VectorXd(size), Eigen::MatrixXd::Zero(size, count())};
  const Matrix4 whole = m_map.uncentred();
  int next = 0;
  for (const Coefficient& coefficient : model.coefficients) {
    all.values[next++] = whole(coefficient.row, coefficient.column) / whole(3, 3);
  }
  all.slopes.topRows(coefficients) = times(coefficientDerivatives(model, m_map), directions());
  const auto add = [&](double value, int parameter, double derivative) {
    all.values[next] = value;
    all.slopes(next++, parameter) = derivative;
  };
  for (int axis = 0; axis < scales; ++axis) {
    add(m_factors.scales[axis], count() - scales + axis, m_factors.scales[axis]);
  }
  const auto addAngle = [&](int axis, int parameter, double sense) {
    const double degrees = std::remainder(sense * m_angles[axis] * degreesPerRadian, 360.0) + 0.0;
    add(degrees, parameter, sense * degreesPerRadian);
  };
  int parameter = model.dimension;
  if (model.hasFixedAxis()) {
    addAngle(model.fixedAxis(), parameter, model.dimension == 2 ? -1 : 1);
  }
  for (const int axis : axes) {
    addAngle(axis, parameter++, 1);
  }
  return all;
}

Eigen::VectorXd Parameters::quantityUnits() const {
  const std::vector<std::string> names = quantityNames(*m_model);
  Eigen::VectorXd units(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool isCoefficient = i < m_model->coefficients.size();
    units[static_cast<Eigen::Index>(i)] = isCoefficient ? unitOf(m_model->coefficients[i])
                                          : isAngle(names[i])
                                              ? degreesPerRadian
                                              : 0; // A scale is measured by its derivative.
  }
  return units;
}

std::vector<std::string> quantityNames(const Model& model) {
  std::vector<std::string> names;
  names.reserve(model.coefficients.size());
  for (const Coefficient& coefficient : model.coefficients) {
    names.push_back(coefficient.name);
  }
  if (model.family == Family::Euclidean) {
    names.emplace_back("Scale");
  }
  for (int axis = 0; axis < model.dimension && model.family == Family::ScaledAxes; ++axis) {
    names.push_back(std::string("Scale") + "XYZ"[axis]);
  }
  if (model.hasFixedAxis()) {
    names.emplace_back("RotationDegrees");
  }
  for (int axis = 0; axis < 3 && model.hasRotation(); ++axis) {
    if (!model.hasFixedAxis() || axis == model.fixedAxis()) {
      names.push_back(std::string("Rotation") + "XYZ"[axis]);
    }
  }
  return names;
}

} // namespace transformfit
