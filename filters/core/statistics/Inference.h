#pragma once

#include "core/models/Description.h"
#include "core/solvers/Solution.h"

namespace transformfit {

struct Estimate {
  std::string name;
  double value = notANumber;
  double standardError = notANumber;
  double lower = notANumber;
  double upper = notANumber;
};

struct Inference {
  /// Of the entries of the map's centred matrix. Unlike `covariance` it stays well conditioned far
  /// from the origin, so position errors are computed from it.
  EntryMatrix centredCovariance;
  Eigen::MatrixXd covariance;          ///< of the coefficients
  std::vector<Estimate> estimates;     ///< the coefficients, then scale and angle where they exist
  std::vector<Estimate> eulerAngles{}; ///< of a rotation, as ParaView's Transform filter takes them
};

/// The covariance of the free parameters, carried on by the delta method.
Inference infer(const Description& description, const Solution& solution, const Moments& moments,
                double squaredError, double confidenceLevel);

/// The same from any covariance. An interval reaches `factor` standard errors to either side.
Inference infer(const Description& description, const EntryMatrix& centredCovariance,
                double factor);

/// The inverse of J'WJ, as a covariance of the centred entries for a noise variance of 1.
EntryMatrix unitCovariance(const Model& model, const Solution& solution, const Moments& moments);

} // namespace transformfit
