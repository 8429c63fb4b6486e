#include "core/statistics/Uncertainty.h"

#include "core/base/Products.h"

namespace transformfit {
namespace {

/// The derivative of moved coordinate r is q by row r of the centred matrix, and -moved[r] q by its
/// last row.
struct PointJacobian {
  Vector4 q;
  Vector3 moved;

  PointJacobian(const Map& map, const Vector3& point) : moved(map.offsetOf(point)) {
    q << point - map.sourceOrigin, 1;
    q.z() = map.dimension == 2 ? 0 : q.z();
    q /= map.centred.row(3).dot(q);
  }

  double between(const EntryMatrix& covariance, Eigen::Index row, Eigen::Index column) const {
    return q.dot(covariance.block<4, 4>(4 * row, 4 * column) * q);
  }

  double covarianceOf(const EntryMatrix& covariance, int r, int s) const {
    return between(covariance, r, s) - moved[s] * between(covariance, r, 3) -
           moved[r] * between(covariance, 3, s) + moved[r] * moved[s] * between(covariance, 3, 3);
  }
};

} // namespace

Matrix3 positionCovariance(const Map& map, const EntryMatrix& covariance, const Vector3& point) {
  const PointJacobian jacobian(map, point);
  Matrix3 result = Matrix3::Zero();
  for (int r = 0; r < map.dimension; ++r) {
    for (int s = 0; s <= r; ++s) {
      result(r, s) = result(s, r) = jacobian.covarianceOf(covariance, r, s);
    }
  }
  return result;
}

EntryMatrix covarianceOfInverse(const Map& inverse, const EntryMatrix& covariance) {
  Eigen::MatrixXd derivatives(16, 16);
  for (int entry = 0; entry < 16; ++entry) {
    derivatives.col(entry) =
        toEntries(-inverse.centred * fromEntries(EntryVector::Unit(entry)) * inverse.centred);
  }
  return propagated(covariance, derivatives);
}

EntryMatrix covarianceOfProduct(const Map& first, const EntryMatrix& ofFirst, const Map& then,
                                const EntryMatrix& ofThen) {
  // The product is linear in the entries of each factor.
  Eigen::MatrixXd byFirst(16, 16);
  Eigen::MatrixXd byThen(16, 16);
  const Matrix4 shift = translationMatrix(first.targetOrigin - then.sourceOrigin);
  for (int entry = 0; entry < 16; ++entry) {
    const Matrix4 change = fromEntries(EntryVector::Unit(entry));
    byFirst.col(entry) = toEntries(then.centred * shift * change);
    byThen.col(entry) = toEntries(change * shift * first.centred);
  }
  return propagated(ofFirst, byFirst) + propagated(ofThen, byThen);
}

void computePositionErrors(Executor& executor, const Map& map, const EntryMatrix& covariance,
                           const PointView& points, double* errors) {
  forEachIndex(executor, points.size(), chunkCapacity, [&](std::size_t i) {
    const PointJacobian jacobian(map, points[i]);
    double variance = 0;
    for (int r = 0; r < map.dimension; ++r) {
      variance += jacobian.covarianceOf(covariance, r, r);
    }
    errors[i] = variance < 0 ? 0 : std::sqrt(variance);
  });
}

void computePositionCovariances(Executor& executor, const Map& map, const EntryMatrix& covariance,
                                const PointView& points, double* tensors) {
  forEachIndex(executor, points.size(), chunkCapacity, [&](std::size_t i) {
    Eigen::Map<Matrix3>(tensors + 9 * i) = positionCovariance(map, covariance, points[i]);
  });
}

} // namespace transformfit
