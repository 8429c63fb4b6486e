#include "core/statistics/WarpErrors.h"

#include "core/base/Products.h"
#include "core/solvers/Layout.h"

#include <Eigen/LU>
#include <set>

namespace transformfit {
namespace {

/// No fit gives such a spline, but a stored one may have been edited.
void checkCentres(const Warp& warp) {
  Moments moments;
  bool hasRepeat = false;
  std::set<std::array<double, 3>> seen;
  for (Eigen::Index i = 0; i < warp.centres.rows(); ++i) {
    const Vector3 centre = warp.centres.row(i);
    moments += Moments::ofPair(centre, centre, 1);
    hasRepeat = !seen.insert({centre.x(), centre.y(), centre.z()}).second || hasRepeat;
  }
  if ((hasRepeat && warp.smoothing == 0) || warp.smoothing < 0 ||
      Layout::of(moments.source, moments.weight).rank < warp.dimension()) {
    throw Error(
        "The warp has no uncertainty: its centres are repeated or flat, or its smoothing is "
        "negative, so its field arrays were changed. Connect FitWarp, or turn "
        "ComputeUncertainty off.");
  }
}

} // namespace

WarpErrors::WarpErrors(const Motion& motion) : m_motion(motion) {
  const Warp& warp = *motion.warp();
  if (warp.kind == WarpKind::ThinPlate && areKnown()) {
    checkCentres(warp);
    m_system.emplace(warp, warp.weights).factor(warp.smoothing);
  }
}

bool WarpErrors::areKnown() const {
  const Warp& warp = *m_motion.warp();
  return warp.kind == WarpKind::ThinPlate ? std::isfinite(warp.amplitude)
                                          : warp.covariance.allFinite();
}

void WarpErrors::compute(Executor& executor, const PointView& points, double* errors,
                         double* tensors) const {
  const Warp& warp = *m_motion.warp();
  if (!areKnown()) {
    std::fill_n(errors, points.size(), notANumber);
    std::fill_n(tensors, tensors ? 9 * points.size() : 0, notANumber);
    return;
  }
  const auto takeTile = [&](std::size_t first, std::size_t count) {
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
                 : basis.cwiseProduct(times(warp.covariance, basis)).colwise().sum().transpose();
    Jacobians jacobians;
    if (m_motion.invertsWarp()) {
      warp.differentiate(units, count, jacobians);
    }
    for (std::size_t i = 0; i < count; ++i) {
      Matrix3 carried = m_motion.invertsWarp() ? Matrix3((jacobians[i] * warp.axes).inverse())
                                               : Matrix3::Identity();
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
  };
  forEachTile(executor, points.size(), takeTile, tileCapacity);
}

} // namespace transformfit
