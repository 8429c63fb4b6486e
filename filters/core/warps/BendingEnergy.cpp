#include "core/warps/BendingEnergy.h"

namespace transformfit {
namespace {

struct Box {
  Vector3 lowest = Vector3::Constant(infinity);
  Vector3 highest = Vector3::Constant(-infinity);
  void operator+=(const Box& other) {
    lowest = lowest.cwiseMin(other.lowest);
    highest = highest.cwiseMax(other.highest);
  }
};

/// The kernel is 8 pi times the fundamental solution of the squared Laplacian.
double ofSpline(const Warp& warp) {
  double energy = 0;
  Columns points;
  Columns values;
  for (Eigen::Index first = 0; first < warp.centres.rows(); first += tileCapacity) {
    const Eigen::Index count = std::min<Eigen::Index>(tileCapacity, warp.centres.rows() - first);
    for (Eigen::Index i = 0; i < count; ++i) {
      setPoint(points, i, warp.centres.row(first + i));
      setPoint(values, i, Vector3::Zero());
    }
    addKernels(warp.dimension(), warp.centres, warp.coefficients, points, count, values);
    for (Eigen::Index i = 0; i < count; ++i) {
      energy += warp.coefficients.row(first + i).dot(pointAt(values, i));
    }
  }
  return 8 * pi * std::max(0.0, energy) * std::pow(warp.axes(0, 0), 4 - warp.dimension());
}

double densityAt(const Warp& warp, const Vector3& point) {
  const Vector3 unit = warp.axes * (point - warp.affine.sourceOrigin);
  double density = 0;
  for (int axis = 0; axis < warp.dimension(); ++axis) {
    Matrix3 hessian = Matrix3::Zero();
    Eigen::Index row = 0;
    for (const Monomial& monomial : warp.monomials()) {
      for (int entry = 0; entry < 9; ++entry) {
        hessian(entry) += warp.polynomial(row, axis) *
                          monomial.derivative(entry / 3).derivative(entry % 3).at(unit);
      }
      ++row;
    }
    density += (warp.axes.transpose() * hessian * warp.axes).squaredNorm();
  }
  return density;
}

} // namespace

double bendingEnergy(const Warp& warp, const PairSet& pairs) {
  if (warp.kind == WarpKind::ThinPlate) {
    return ofSpline(warp);
  }
  const auto box = sumOverPairs<Box>(pairs, [](Box& bounds, const Tile& tile) {
    for (std::size_t i = 0; i < tile.count; ++i) {
      bounds += {pointAt(tile.source, i), pointAt(tile.source, i)};
    }
  });
  // Gauss's rule of two points is exact, since the density is at most quadratic.
  const Vector3 sizes = box.highest - box.lowest;
  double mean = 0;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const Eigen::Array3d sides = Eigen::Array3d(corner & 1U, corner >> 1U & 1U, corner >> 2U) - 0.5;
    mean +=
        densityAt(warp, box.lowest.array() + sizes.array() * (0.5 + sides / std::sqrt(3.0))) / 8;
  }
  return mean * sizes.x() * sizes.y() * (warp.dimension() == 3 ? sizes.z() : 1);
}

} // namespace transformfit
