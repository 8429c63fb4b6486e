#pragma once

#include "core/shapes/Procrustes.h"

namespace transformfit {

/// The principal components of the specimens about their mean. Those of unit size are projected
/// onto the tangent space of the mean first.
struct ShapeModes {
  Eigen::VectorXd eigenvalues; ///< descending; one for each way in which the sample can vary
  Eigen::MatrixXd scores;      ///< a row for each specimen; the largest in each column is positive
  std::vector<Cloud> modes;    ///< of the first few, one standard deviation long

  /// `modeCount` is 0 for all.
  ShapeModes(Executor& executor, const Superimposition& shapes, int modeCount);
};

} // namespace transformfit
