#pragma once

#include "core/models/Map.h"
#include "core/warps/Kernel.h"
#include "core/warps/Monomials.h"

#include <string>

namespace transformfit {

/// Each has the value of its polynomial's degree.
enum class WarpKind { ThinPlate = 1, Quadratic = 2, Cubic = 3 };

/// A matrix for each point of a tile.
using Jacobians = std::array<Matrix3, tileCapacity>;

/// A polynomial, and for a spline a kernel about each centre. It takes a point x in the unit
/// coordinates `u = axes * (x - affine.sourceOrigin)`, and adds its value to `affine.targetOrigin`.
struct Warp {
  WarpKind kind = WarpKind::ThinPlate;
  Map affine; ///< the best matrix for the same pairs; like it, a 2D warp leaves z as it is
  Matrix3 axes = Matrix3::Identity();
  Triples polynomial; ///< a row for each of `monomials`
  Triples centres;    ///< in unit coordinates
  Triples coefficients;

  /// A spline's kernel has the variance `amplitude`, and the noise of centre i `smoothing` times
  /// that over `weights[i]`. A polynomial's rows have `covariance`, alike on every axis.
  double amplitude = notANumber;
  double smoothing = 0;
  Eigen::VectorXd weights;
  Eigen::MatrixXd covariance;

  int dimension() const { return affine.dimension; }
  std::vector<Monomial> monomials() const {
    return monomialsUpTo(static_cast<int>(kind), dimension());
  }

  /// Sets the polynomial to `affine`, in the present `axes`.
  void resetPolynomial();

  /// Such as "2D Thin Plate".
  std::string name() const;

  void toUnits(const Columns& points, std::size_t count, Columns& units) const;
  Vector3 fromUnits(const Vector3& unit) const;

  /// The moved points less the target origin, and their derivatives, both by unit coordinates.
  void evaluate(const Columns& units, std::size_t count, Columns& offsets) const;
  void evaluatePolynomial(const Columns& units, std::size_t count, Columns& offsets) const;
  void differentiate(const Columns& units, std::size_t count, Jacobians& jacobians) const;

  /// Writes a column for each monomial, then one for each centre.
  void basisAt(const Columns& units, std::size_t count, Column* basis) const;
};

} // namespace transformfit
