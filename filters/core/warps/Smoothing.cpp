#include "core/warps/Smoothing.h"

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

double Spectrum::bestSmoothing() const {
  // From a spline that is affine in all but name, down to one that passes through the pairs.
  const double size = std::max(diagonal.sum(), 1e-6);
  constexpr int stepsInADecade = 25;
  const auto valueAt = [size](int step) {
    return size * std::pow(10, 3 - static_cast<double>(step) / stepsInADecade);
  };
  std::vector<double> deviances;
  double least = infinity;
  for (int step = 0; step <= 15 * stepsInADecade; ++step) {
    const double deviance = devianceAt(*this, valueAt(step));
    if (!std::isfinite(deviance)) {
      break;
    }
    deviances.push_back(deviance);
    least = std::min(least, deviance);
  }
  // Within one standard error of the best, the smoother spline is the safer one.
  constexpr double asGood = 1;
  int step = 0;
  while (step < static_cast<int>(deviances.size()) && deviances[step] > least + asGood) {
    ++step;
  }
  return valueAt(step);
}

} // namespace transformfit
