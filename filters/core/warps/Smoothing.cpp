#include "core/warps/Smoothing.h"

#include "core/sums/Vectorised.h"
#include "core/warps/BlockedAlgebra.h"

#include <Eigen/Eigenvalues>
#include <vector>

namespace transformfit {
namespace {

/// Minus twice the log likelihood, with the noise at its best, up to a constant.
double devianceAt(const Spectrum& spectrum, double smoothing) {
  // Eliminates I + T / smoothing row by row.
  double logDeterminant = 0;
  double squares = spectrum.unexplained;
  double pivot = 1;
  Eigen::RowVector3d carried = Eigen::RowVector3d::Zero();
  for (Eigen::Index i = 0; i < spectrum.diagonal.size(); ++i) {
    const double link = i > 0 ? spectrum.beside[i - 1] / smoothing : 0;
    carried = spectrum.residuals.row(i) - (link / pivot) * carried;
    pivot = 1 + spectrum.diagonal[i] / smoothing - square(link) / pivot;
    logDeterminant += std::log(pivot);
    squares += carried.squaredNorm() / pivot;
  }
  return spectrum.dimension * (logDeterminant + spectrum.freedom * std::log(squares + 1e-300));
}

/// The same for a wider band.
double devianceOfBandAt(const Spectrum& spectrum, double smoothing) {
  const Eigen::Index size = spectrum.diagonal.size();
  const Eigen::Index height = 2 + spectrum.further.rows();
  Eigen::MatrixXd band = Eigen::MatrixXd::Zero(height, size + height);
  band.row(0).head(size) = 1 + spectrum.diagonal.array() / smoothing;
  band.row(1).head(size - 1) = spectrum.beside / smoothing;
  band.block(2, 0, height - 2, size) = spectrum.further / smoothing;
  Eigen::MatrixXd carried = Eigen::MatrixXd::Zero(size + height, 3);
  carried.topRows(size) = spectrum.residuals;
  double logDeterminant = 0;
  double squares = spectrum.unexplained;
  vectorised([&] {
    const auto subtract = [](double factor, const double* from, Eigen::Index count, double* to) {
#pragma omp simd
      for (Eigen::Index i = 0; i < count; ++i) {
        to[i] -= factor * from[i];
      }
    };
    for (Eigen::Index i = 0; i < size; ++i) {
      const double* column = &band(0, i);
      const double inverse = 1 / column[0];
      for (Eigen::Index j = 1; j < height; ++j) {
        subtract(inverse * column[j], column + j, height - j, &band(0, i + j));
      }
      for (int axis = 0; axis < 3; ++axis) {
        subtract(inverse * carried(i, axis), column + 1, height - 1, &carried(i + 1, axis));
        squares += inverse * square(carried(i, axis));
      }
      logDeterminant += std::log(column[0]);
    }
  });
  return spectrum.dimension * (logDeterminant + spectrum.freedom * std::log(squares + 1e-300));
}

} // namespace

Spectrum Spectrum::of(const Eigen::MatrixXd& kernel, const Eigen::MatrixXd& residuals,
                      int dimension) {
  const auto freedom = static_cast<double>(kernel.rows());
  if (kernel.rows() < 2) {
    return {kernel.diagonal(), {}, residuals, 0, freedom, dimension};
  }
  const Eigen::Tridiagonalization<Eigen::MatrixXd> reduced(kernel);
  return {reduced.diagonal(),
          reduced.subDiagonal(),
          reduced.matrixQ().transpose() * residuals,
          0,
          freedom,
          dimension};
}

Spectrum Spectrum::of(Executor& executor, Eigen::MatrixXd kernel, Eigen::MatrixXd residuals,
                      int dimension) {
  // A tridiagonal matrix is slow to reach, but quick to try each smoothing on.
  constexpr Eigen::Index fewestForABand = 700;
  const Eigen::Index size = kernel.rows();
  if (size < fewestForABand) {
    return of(kernel, residuals, dimension);
  }
  const Eigen::MatrixXd band = reduceToBand(executor, std::move(kernel), residuals);
  return {band.row(0),
          band.row(1).head(size - 1),
          std::move(residuals),
          0,
          static_cast<double>(size),
          dimension,
          band.bottomRows(band.rows() - 2)};
}

double Spectrum::bestSmoothing(Executor& executor) const {
  // From a spline that is affine in all but name, down to one that passes through the pairs.
  const double size = std::max(diagonal.sum(), 1e-6);
  constexpr int stepsInADecade = 25;
  const auto valueAt = [size](int step) {
    return size * std::pow(10, 3 - static_cast<double>(step) / stepsInADecade);
  };
  std::vector<double> deviances(15 * stepsInADecade + 1);
  executor.forEach(deviances.size(), [&](std::size_t step) {
    deviances[step] = (further.size() > 0 ? devianceOfBandAt
                                          : devianceAt)(*this, valueAt(static_cast<int>(step)));
  });
  deviances.erase(std::find_if(deviances.begin(), deviances.end(),
                               [](double value) { return !std::isfinite(value); }),
                  deviances.end());
  const double least =
      deviances.empty() ? infinity : *std::min_element(deviances.begin(), deviances.end());
  // Within one standard error of the best, the smoother spline is the safer one.
  constexpr double asGood = 1;
  int step = 0;
  while (step < static_cast<int>(deviances.size()) && deviances[step] > least + asGood) {
    ++step;
  }
  return valueAt(step);
}

} // namespace transformfit
