#include "core/warps/SplineSystem.h"

#include "core/base/Error.h"
#include "core/base/Products.h"
#include "core/warps/BlockedAlgebra.h"

namespace transformfit {

using Eigen::MatrixXd;
using Eigen::VectorXd;

SplineSystem::SplineSystem(const Warp& warp, const VectorXd& weights)
    : m_affineCount(warp.dimension() + 1), m_roots(weights.cwiseSqrt()) {
  const Eigen::Index count = warp.centres.rows();
  MatrixXd monomials(count, m_affineCount);
  monomials << VectorXd::Ones(count), warp.centres.leftCols(warp.dimension());
  monomials = m_roots.asDiagonal() * monomials;
  m_reflectors.setZero(count, m_affineCount);
  for (Eigen::Index j = 0; j < m_affineCount; ++j) { // Householder's QR.
    VectorXd normal = monomials.col(j);
    normal.head(j).setZero();
    normal[j] += std::copysign(normal.norm(), normal[j]);
    m_reflectors.col(j) = normal.normalized();
    monomials -= 2 * times(m_reflectors.col(j), transposeTimes(m_reflectors.col(j), monomials));
  }
  m_fromAxes = MatrixXd(monomials.topRows(m_affineCount))
                   .triangularView<Eigen::Upper>()
                   .solve(MatrixXd::Identity(m_affineCount, m_affineCount));

  m_kernel.resize(count, count);
  Columns points;
  Column values;
  for (Eigen::Index first = 0; first < count; first += tileCapacity) {
    const Eigen::Index size = std::min<Eigen::Index>(tileCapacity, count - first);
    for (Eigen::Index i = 0; i < size; ++i) {
      setPoint(points, i, warp.centres.row(first + i));
    }
    for (Eigen::Index j = 0; j < count; ++j) {
      kernelValues(warp.dimension(), warp.centres.row(j), points, size, values);
      std::copy_n(values.begin(), size, &m_kernel(first, j));
    }
  }
  for (int side = 0; side < 2; ++side) { // In place, since it may take 70 MB.
    m_kernel = m_roots.asDiagonal() * m_kernel;
    reflect(m_kernel, true);
    m_kernel.transposeInPlace();
  }
}

void SplineSystem::reflect(MatrixXd& values, bool isForward) const {
  for (Eigen::Index column = 0; column < values.cols(); ++column) {
    for (Eigen::Index step = 0; step < m_affineCount; ++step) {
      const auto normal = m_reflectors.col(isForward ? step : m_affineCount - 1 - step);
      values.col(column) -= (2 * normal.dot(values.col(column))) * normal;
    }
  }
}

MatrixXd SplineSystem::rotated(const MatrixXd& values) const {
  MatrixXd result = m_roots.asDiagonal() * values;
  reflect(result, true);
  return result;
}

MatrixXd SplineSystem::coefficientsOf(const MatrixXd& bends) const {
  MatrixXd whole = MatrixXd::Zero(m_kernel.rows(), bends.cols());
  whole.bottomRows(bendCount()) = bends;
  reflect(whole, false);
  return m_roots.asDiagonal() * whole;
}

void SplineSystem::factor(double smoothing, Executor& executor) {
  m_smoothing = smoothing;
  m_factor = bending();
  m_factor.diagonal().array() += smoothing;
  if (!factorInPlace(executor, m_factor)) {
    throw Error("Some Input points lie too close together for a spline with so little smoothing. "
                "Remove one of each such pair, or set Smoothing to Automatic.");
  }
  m_whitenedReflectors = whitened(m_reflectors.bottomRows(bendCount()));
}

MatrixXd SplineSystem::whitened(MatrixXd bends) const {
  solveLowerInPlace(m_factor, bends);
  return bends;
}

MatrixXd SplineSystem::whitenedUnits(Eigen::Index first, Eigen::Index count) const {
  // Each is a unit vector, whose leading zeros the solver skips, plus a few reflectors.
  MatrixXd units = MatrixXd::Zero(m_kernel.rows(), count);
  units.middleRows(first, count).diagonal() = m_roots.segment(first, count);
  MatrixXd shares = MatrixXd::Zero(m_affineCount, count);
  for (Eigen::Index j = 0; j < m_affineCount; ++j) {
    const MatrixXd overlaps = transposeTimes(m_reflectors.col(j), m_reflectors);
    shares.row(j) = -2 * (m_reflectors.col(j)
                              .segment(first, count)
                              .cwiseProduct(m_roots.segment(first, count))
                              .transpose() +
                          times(overlaps, shares));
  }
  return whitened(units.bottomRows(bendCount())) + times(m_whitenedReflectors, shares);
}

MatrixXd SplineSystem::unwhitened(MatrixXd bends) const {
  if (bendCount() > 0) {
    m_factor.triangularView<Eigen::Lower>().transpose().solveInPlace(bends);
  }
  return bends;
}

MatrixXd SplineSystem::affinePart(const MatrixXd& values, const MatrixXd& bends) const {
  const MatrixXd coupling = m_kernel.topRightCorner(m_affineCount, bendCount());
  return times(m_fromAxes, values.topRows(m_affineCount) - times(coupling, bends));
}

VectorXd SplineSystem::variances(const MatrixXd& basis) const {
  // The affine part fixes the first weights of the best predictor, and the rest minimise its error.
  const MatrixXd fixed = transposeTimes(m_fromAxes, basis.topRows(m_affineCount));
  const MatrixXd kernel = rotated(basis.bottomRows(m_kernel.rows()));
  const MatrixXd rest = kernel - times(m_kernel.leftCols(m_affineCount), fixed);
  const MatrixXd first = m_smoothing * fixed - (rest + kernel).topRows(m_affineCount);
  const VectorXd gains = whitened(rest.bottomRows(bendCount())).colwise().squaredNorm();
  return (fixed.cwiseProduct(first).colwise().sum().transpose() - gains).cwiseMax(0);
}

} // namespace transformfit
