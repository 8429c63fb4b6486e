#pragma once

#include "core/models/Map.h"
#include "core/models/Model.h"

#include <optional>

namespace transformfit {

struct Rotation {
  double scale = 1;
  /// Clockwise in 2D; right-handed about `axis` in 3D, and in [0, 180] when the axis is free.
  double degrees = 0;
  Vector3 axis = Vector3::UnitZ();
};

/// A map in the terms of its model.
struct Description {
  const Model* model = nullptr;
  Map map;
  Eigen::MatrixXd matrix;
  Eigen::VectorXd coefficients;     ///< NaN if the matrix's last entry is 0
  std::optional<Rotation> rotation; ///< rigid and Euclidean models only
  Eigen::VectorXd centroidShift;    ///< one value for each dimension
};

Description describe(const Model& model, const Map& map, const Vector3& centroid);

} // namespace transformfit
