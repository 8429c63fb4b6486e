#include "core/registration/deform/EuclideanStart.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"

#include <Eigen/LU>

namespace transformfit {

RegistrationOptions withBentStartAsWarp(RegistrationOptions options) {
  if (const std::optional<Map>& fit = options.initialFit) {
    const Eigen::MatrixXd linear = fit->centred.topLeftCorner(fit->dimension, fit->dimension);
    constexpr double rounding = 1e-5;
    if (fit->hasPerspective() || inverseCondition(transposeTimes(linear, linear)) < 1 - rounding) {
      options.initialWarp = *fit;
      options.initialFit.reset();
    } else {
      options.allowsMirror = fit->linearPart().determinant() < 0;
    }
  }
  return options;
}

Choice startOfDeformation(const Datasets& datasets, RegistrationOptions options) {
  constexpr double sameSize = 1.15;
  const Model& model = findModel(datasets.dimension(), Family::Euclidean);
  Choice scaled;
  std::string failure;
  try {
    scaled = bestAttempt(datasets, model, options);
    if (scaled.attempt->diagnosis().slidingMotions == 0) {
      return scaled;
    }
  } catch (const Error& error) {
    failure = error.what();
  }
  options.suggestsScale = false;
  try {
    Choice rigid = bestAttempt(datasets, findModel(model.dimension, Family::Rigid), options);
    rigid.alternatives = {};
    const double ratio = rigid.attempt->problem().shape.radius / datasets.surface().shape().radius;
    if (!scaled.attempt || !rigid.attempt->diagnosis().isWeak ||
        std::abs(std::log(ratio)) < std::log(sameSize)) {
      return rigid;
    }
  } catch (const Error&) {
    if (!scaled.attempt) {
      throw Error(failure);
    }
  }
  return scaled;
}

} // namespace transformfit
