#include "core/registration/deform/EuclideanStart.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/registration/judge/Verdict.h"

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
  std::string failure;
  const auto startWith = [&](Family family) -> Choice {
    try {
      return bestAttempt(datasets, findModel(datasets.dimension(), family), options);
    } catch (const Error& error) {
      failure = error.what();
      return {};
    }
  };
  options.suggestsScale = false;
  Choice rigid = startWith(Family::Rigid);
  if (rigid.attempt && rigid.attempt->alignment().isSure() &&
      !rigid.attempt->diagnosis().isImperfect && !rigid.attempt->diagnosis().betterScale) {
    return rigid;
  }
  Choice scaled = startWith(Family::Euclidean);
  if (!rigid.attempt && !scaled.attempt) {
    throw Error(failure);
  }
  if (!rigid.attempt || !scaled.attempt) {
    return rigid.attempt ? std::move(rigid) : std::move(scaled);
  }
  const Alignment& free = scaled.attempt->alignment();
  const Alignment& fixed = rigid.attempt->alignment();
  const bool showsScale = !free.diagnosis.slides() || !fixed.fits();
  return showsScale && (free.evidence > clearlyBetter * fixed.evidence || !fixed.fits())
             ? std::move(scaled)
             : std::move(rigid);
}

} // namespace transformfit
