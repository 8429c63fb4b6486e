#pragma once

#include "core/models/Factors.h"
#include "core/models/Map.h"

#include <optional>

namespace transformfit {

struct Rotation {
  double scale = 1; ///< NaN if each axis has its own
  /// Clockwise in 2D; right-handed about `axis` in 3D, and in [0, 180] when the axis is free.
  double degrees = 0;
  Vector3 axis = Vector3::UnitZ();
  Factors factors{};
};

/// A map in the terms of its model.
struct Description {
  const Model* model = nullptr;
  Map map;
  Eigen::MatrixXd matrix;
  Eigen::VectorXd coefficients;     ///< NaN if the matrix's last entry is 0
  std::optional<Rotation> rotation; ///< for models that have one
  Eigen::VectorXd centroidShift;    ///< one value for each dimension
};

Description describe(const Model& model, const Map& map, const Vector3& centroid);

/// A row for each coefficient: its derivative by the centred entries.
Eigen::MatrixXd coefficientDerivatives(const Model& model, const Map& map);

} // namespace transformfit
