#pragma once

#include "core/base/Numbers.h"

namespace transformfit {

/// A symmetric tridiagonal matrix T, and residuals z in its axes: all that the likelihood of a
/// smoothing value depends on.
struct Spectrum {
  Eigen::VectorXd diagonal;
  Eigen::VectorXd beside; ///< the next diagonal; 0 if the axes are eigenvectors
  Eigen::MatrixXd residuals;
  double unexplained = 0; ///< the squares that lie outside these axes
  double freedom = 0;     ///< the pairs less the affine terms
  int dimension = 3;

  static Spectrum of(const Eigen::MatrixXd& kernel, const Eigen::MatrixXd& residuals,
                     int dimension);

  /// The largest value whose marginal likelihood is within one standard error of the best.
  double bestSmoothing() const;
};

} // namespace transformfit
