#pragma once

#include "core/base/Numbers.h"
#include "core/sums/Executor.h"

namespace transformfit {

/// A symmetric band matrix T, and residuals z in its axes: all that the likelihood of a
/// smoothing value depends on.
struct Spectrum {
  Eigen::VectorXd diagonal;
  Eigen::VectorXd beside; ///< the next diagonal; 0 if the axes are eigenvectors
  Eigen::MatrixXd residuals;
  double unexplained = 0; ///< the squares that lie outside these axes
  double freedom = 0;     ///< the pairs less the affine terms
  int dimension = 3;
  Eigen::MatrixXd further{}; ///< a column of the diagonals below those two for each entry, or none

  static Spectrum of(const Eigen::MatrixXd& kernel, const Eigen::MatrixXd& residuals,
                     int dimension);

  /// The same on several threads, where the kernel is large enough to gain by it.
  static Spectrum of(Executor& executor, Eigen::MatrixXd kernel, Eigen::MatrixXd residuals,
                     int dimension);

  /// The largest value whose marginal likelihood is within one standard error of the best.
  double bestSmoothing(Executor& executor = serialExecutor()) const;
};

} // namespace transformfit
