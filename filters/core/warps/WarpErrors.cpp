#include "core/warps/WarpErrors.h"

#include <Eigen/LU>

namespace transformfit {

WarpErrors::WarpErrors(const Motion& motion) : m_motion(motion) {
  const Warp& warp = *motion.warp();
  if (warp.kind == WarpKind::ThinPlate) {
    m_system.emplace(warp, warp.weights).factor(warp.smoothing);
  }
}

bool WarpErrors::areKnown() const {
  return m_system ? std::isfinite(m_motion.warp()->amplitude)
                  : m_motion.warp()->covariance.allFinite();
}

void WarpErrors::compute(Executor& executor, const PointView& points, double* errors,
                         double* tensors) const {
  const Warp& warp = *m_motion.warp();
  executor.forEach((points.size() + tileCapacity - 1) / tileCapacity, [&](std::size_t tile) {
    const std::size_t first = tile * tileCapacity;
    const std::size_t count = std::min(tileCapacity, points.size() - first);
    Columns places;
    Columns units;
    Column found;
    points.load(first, count, places);
    m_motion.locate(places, count, units, found);
    std::vector<Column> columns(warp.polynomial.rows() + warp.centres.rows());
    warp.basisAt(units, count, columns.data());
    const Eigen::MatrixXd basis = asMatrix(columns, count).transpose();
    const Eigen::VectorXd variances =
        m_system ? Eigen::VectorXd(warp.amplitude * m_system->variances(basis))
                 : basis.cwiseProduct(warp.covariance * basis).colwise().sum().transpose();
    Jacobians slopes;
    if (m_motion.invertsWarp()) {
      warp.differentiate(units, count, slopes);
    }
    for (std::size_t i = 0; i < count; ++i) {
      Matrix3 carried =
          m_motion.invertsWarp() ? Matrix3((slopes[i] * warp.axes).inverse()) : Matrix3::Identity();
      carried.col(2) *= warp.dimension() - 2;
      const double variance = pointAt(units, i).allFinite()
                                  ? std::abs(variances[static_cast<Eigen::Index>(i)])
                                  : notANumber;
      const Matrix3 covariance = variance * carried * carried.transpose();
      errors[first + i] = std::sqrt(covariance.trace());
      if (tensors) {
        Eigen::Map<Matrix3>(tensors + 9 * (first + i)) = covariance;
      }
    }
  });
}

} // namespace transformfit
