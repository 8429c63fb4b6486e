#include "core/warps/Warp.h"

#include "core/sums/Vectorised.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

void addMultiples(const Column& values, const Vector3& factors, std::size_t count, Columns& sums) {
  vectorised([&] {
    for (int axis = 0; axis < 3; ++axis) {
      const double factor = factors[axis];
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) {
        sums[axis][i] += factor * values[i];
      }
    }
  });
}

void clear(Columns& columns, std::size_t count) {
  for (Column& column : columns) {
    fill(column, count, 0);
  }
}

/// The polynomial, or its derivative along an axis.
void addPolynomial(const Warp& warp, int alongAxis, const Columns& units, std::size_t count,
                   Columns& sums) {
  Column values;
  Eigen::Index row = 0;
  for (const Monomial& monomial : warp.monomials()) {
    (alongAxis < 0 ? monomial : monomial.derivative(alongAxis)).evaluate(units, count, values);
    addMultiples(values, warp.polynomial.row(row++), count, sums);
  }
}

} // namespace

void Warp::resetPolynomial() {
  const Matrix3 jacobian = affine.linearPart() * axes.inverse();
  polynomial.setZero(static_cast<Eigen::Index>(monomials().size()), 3);
  polynomial.row(0) = affine.centred.col(3).head<3>();
  polynomial.middleRows(1, dimension()) = jacobian.transpose().topRows(dimension());
}

std::string Warp::name() const {
  constexpr std::array<const char*, 3> names{"D Thin Plate", "D Quadratic", "D Cubic"};
  return std::to_string(dimension()) + names.at(static_cast<int>(kind) - 1);
}

void Warp::toUnits(const Columns& points, std::size_t count, Columns& units) const {
  Columns offsets = points;
  subtract(offsets, affine.sourceOrigin, count);
  clear(units, count);
  for (int axis = 0; axis < dimension(); ++axis) {
    addMultiples(offsets.at(axis), axes.col(axis), count, units);
  }
}

Vector3 Warp::fromUnits(const Vector3& unit) const {
  return affine.sourceOrigin + axes.inverse() * unit;
}

void Warp::evaluate(const Columns& units, std::size_t count, Columns& offsets) const {
  evaluatePolynomial(units, count, offsets);
  addKernels(dimension(), centres, coefficients, units, count, offsets);
}

void Warp::evaluatePolynomial(const Columns& units, std::size_t count, Columns& offsets) const {
  clear(offsets, count);
  addPolynomial(*this, -1, units, count, offsets);
}

void Warp::differentiate(const Columns& units, std::size_t count, Jacobians& jacobians) const {
  std::array<Columns, 3> along;
  for (int axis = 0; axis < 3; ++axis) {
    clear(along.at(axis), count);
    addPolynomial(*this, axis, units, count, along.at(axis));
  }
  addKernelGradients(dimension(), centres, coefficients, units, count, along);
  for (std::size_t i = 0; i < count; ++i) {
    jacobians[i] << pointAt(along[0], i), pointAt(along[1], i),
        dimension() == 2 ? Vector3::UnitZ().eval() : pointAt(along[2], i);
  }
}

void Warp::basisAt(const Columns& units, std::size_t count, Column* basis) const {
  for (const Monomial& monomial : monomials()) {
    monomial.evaluate(units, count, *basis++);
  }
  for (Eigen::Index j = 0; j < centres.rows(); ++j) {
    kernelValues(dimension(), centres.row(j), units, count, *basis++);
  }
}

} // namespace transformfit
