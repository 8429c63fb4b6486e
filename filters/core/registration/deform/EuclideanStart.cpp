#include "core/registration/deform/EuclideanStart.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/registration/search/Variations.h"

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

std::unique_ptr<Attempt> startOfDeformation(const Datasets& datasets, RegistrationOptions options,
                                            Warnings& warnings) {
  constexpr double sameSize = 1.15;
  const Model& model = findModel(datasets.dimension(), Family::Euclidean);
  const auto polished = [&](const Model& chosen, Warnings& advice) {
    std::unique_ptr<Attempt> attempt = bestAttempt(datasets, chosen, options, advice);
    attempt->polish();
    return attempt;
  };
  std::unique_ptr<Attempt> scaled;
  std::string failure;
  try {
    scaled = polished(model, warnings);
    if (scaled->found().slidingMotions == 0) {
      return scaled;
    }
  } catch (const Error& error) {
    failure = error.what();
  }
  options.suggestsScale = false;
  try {
    Warnings unused;
    std::unique_ptr<Attempt> rigid = polished(findModel(model.dimension, Family::Rigid), unused);
    const double ratio = rigid->problem().shape.radius / datasets.surface().shape().radius;
    if (!scaled || !rigid->found().isWeak || std::abs(std::log(ratio)) < std::log(sameSize)) {
      return rigid;
    }
  } catch (const Error&) {
    if (!scaled) {
      throw Error(failure);
    }
  }
  return scaled;
}

} // namespace transformfit
