#include "core/models/Map.h"

#include "core/base/Error.h"
#include "core/base/LinearAlgebra.h"
#include "core/base/Text.h"
#include "core/models/ExactProducts.h"

namespace transformfit {
namespace {

Vector4 homogeneousImage(const Map& map, const Vector3& point) {
  Vector3 offset = point - map.sourceOrigin;
  if (map.dimension == 2) {
    offset.z() = 0; // It may be NaN.
  }
  return map.centred.leftCols<3>() * offset + map.centred.col(3);
}

} // namespace

const std::vector<int>& activeIndices(int dimension) {
  static const std::vector<int> plane{0, 1, 3};
  static const std::vector<int> space{0, 1, 2, 3};
  return dimension == 2 ? plane : space;
}

Matrix4 translationMatrix(const Vector3& shift) {
  Matrix4 matrix = Matrix4::Identity();
  matrix.topRightCorner<3, 1>() = shift;
  return matrix;
}

Map Map::fromMatrix(const Eigen::MatrixXd& matrix) {
  if (matrix.rows() != matrix.cols() || (matrix.rows() != 3 && matrix.rows() != 4)) {
    throw Error("The matrix has " + counted(matrix.rows(), "row") + " of " +
                counted(matrix.cols(), "number") + ". Give 3x3 for 2D or 4x4 for 3D.");
  }
  if (!matrix.allFinite()) {
    throw Error("The matrix has a NaN or infinite entry. Give finite numbers.");
  }
  if (matrix.bottomRows(1).isZero(0)) {
    throw Error("The last row of the matrix is all zero, which sends every point to infinity. "
                "End that row with 1.");
  }
  Map map;
  map.dimension = static_cast<int>(matrix.rows()) - 1;
  const std::vector<int>& active = activeIndices(map.dimension);
  map.centred(active, active) = matrix;
  if (!map.hasPerspective()) {
    map.centred(active, active) = matrix / map.centred(3, 3);
  }
  return map;
}

Matrix4 Map::uncentred() const {
  // The translation is a small difference of large terms.
  return exactProduct(translationMatrix(targetOrigin), centred, translationMatrix(-sourceOrigin));
}

bool Map::hasZeroLastEntry() const {
  const Vector3 perspective = centred.row(3).head<3>();
  const double terms =
      std::abs(centred(3, 3)) + perspective.cwiseAbs().dot(sourceOrigin.cwiseAbs());
  return std::abs(centred(3, 3) - perspective.dot(sourceOrigin)) <= 1e-11 * terms;
}

Eigen::MatrixXd Map::matrix() const {
  const std::vector<int>& active = activeIndices(dimension);
  Eigen::MatrixXd result = uncentred()(active, active);
  if (hasZeroLastEntry()) {
    result(dimension, dimension) = 0;
    return result / result.norm();
  }
  // Adding 0 turns -0 into 0.
  return (result / result(dimension, dimension)).array() + 0.0;
}

Vector3 Map::offsetOf(const Vector3& point) const {
  const Vector4 image = homogeneousImage(*this, point);
  Vector3 offset = image.head<3>() / image[3];
  if (dimension == 2) {
    offset.z() = point.z();
  }
  return offset;
}

Matrix3 Map::jacobian(const Vector3& point) const {
  const Vector4 image = homogeneousImage(*this, point);
  Matrix3 result =
      (linearPart() - image.head<3>() / image[3] * centred.row(3).head<3>()) / image[3];
  if (dimension == 2) {
    result.row(2) = Vector3::UnitZ();
  }
  return result;
}

bool Map::isInvertible() const {
  // The Jacobian has one unit throughout, so its rank does not depend on units as the matrix's
  // does.
  Vector3 probe = sourceOrigin;
  if (centred(3, 3) == 0) {
    const Vector3 perspective = centred.row(3).head<3>();
    const double reach = centred.col(3).norm() / linearPart().norm();
    probe += perspective.normalized() * (reach > 0 && reach < infinity ? reach : 1);
  }
  const Matrix3 derivative = jacobian(probe);
  if (!derivative.allFinite()) {
    return false;
  }
  const Eigen::VectorXd stretches = singularValues(derivative.topLeftCorner(dimension, dimension));
  return stretches[dimension - 1] > 1e-11 * stretches[0];
}

Map Map::inverse() const {
  Map result{dimension, targetOrigin, sourceOrigin, exactInverse(centred)};
  if (!isInvertible() || !result.centred.allFinite()) {
    throw Error("The matrix has no inverse: it flattens space onto a plane, a line or a point. "
                "Turn Invert off, or fit in the other direction.");
  }
  return result;
}

Map Map::about(const Vector3& source, const Vector3& target) const {
  return {dimension, source, target,
          translationMatrix(targetOrigin - target) * centred *
              translationMatrix(source - sourceOrigin)};
}

Map Map::after(const Map& first) const {
  return {std::max(dimension, first.dimension), first.sourceOrigin, targetOrigin,
          centred * translationMatrix(first.targetOrigin - sourceOrigin) * first.centred};
}

} // namespace transformfit
