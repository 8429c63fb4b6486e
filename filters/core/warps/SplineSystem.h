#pragma once

#include "core/sums/Executor.h"
#include "core/warps/Warp.h"

namespace transformfit {

/// The equations of a spline, in axes that set its affine part apart: the first d + 1 rows belong
/// to that, and in the others the kernel matrix is positive (Wahba 1990). All is scaled by the
/// roots of the weights, so that smoothing adds to the diagonal.
class SplineSystem {
public:
  /// Reads the warp's centres.
  SplineSystem(const Warp& warp, const Eigen::VectorXd& weights);

  Eigen::Index bendCount() const { return m_kernel.rows() - m_affineCount; }

  /// From values at the centres, a column for each set, to the system's axes.
  Eigen::MatrixXd rotated(const Eigen::MatrixXd& values) const;

  /// From the rows that bend to kernel coefficients.
  Eigen::MatrixXd coefficientsOf(const Eigen::MatrixXd& bends) const;

  /// The kernel among the rows that bend.
  Eigen::MatrixXd bending() const { return m_kernel.bottomRightCorner(bendCount(), bendCount()); }

  /// Factors that matrix plus the smoothing as L L'. Throws `Error` if centres are too close for
  /// it.
  void factor(double smoothing, Executor& executor = serialExecutor());

  /// L^-1 and L'^-1 times the columns.
  Eigen::MatrixXd whitened(Eigen::MatrixXd bends) const;
  Eigen::MatrixXd unwhitened(Eigen::MatrixXd bends) const;

  /// The rows that bend of the rotated unit vectors from `first` on, whitened. It takes a third of
  /// the time that `whitened` would.
  Eigen::MatrixXd whitenedUnits(Eigen::Index first, Eigen::Index count) const;

  /// The affine part that goes with these rotated values and their solution.
  Eigen::MatrixXd affinePart(const Eigen::MatrixXd& values, const Eigen::MatrixXd& bends) const;

  /// The variance of the spline at unit amplitude. `basis` has a column for each point.
  Eigen::VectorXd variances(const Eigen::MatrixXd& basis) const;

private:
  void reflect(Eigen::MatrixXd& values, bool isForward) const;

  Eigen::Index m_affineCount;
  Eigen::VectorXd m_roots;
  Eigen::MatrixXd m_reflectors; ///< the Householder vectors that make the axes
  Eigen::MatrixXd m_fromAxes;   ///< the inverse of the monomials' first rows in those axes
  Eigen::MatrixXd m_kernel;
  Eigen::MatrixXd m_factor;
  Eigen::MatrixXd m_whitenedReflectors;
  double m_smoothing = 0;
};

/// A tile's columns as a matrix with a row for each point.
inline auto asMatrix(const std::vector<Column>& columns, std::size_t count) {
  constexpr int stride = sizeof(Column) / sizeof(double);
  return Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<stride>>(
      columns.front().data(), static_cast<Eigen::Index>(count),
      static_cast<Eigen::Index>(columns.size()));
}

} // namespace transformfit
