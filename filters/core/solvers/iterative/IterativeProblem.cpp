#include "core/solvers/iterative/IterativeProblem.h"

#include "core/solvers/Layout.h"
#include "core/solvers/iterative/Determinacy.h"

namespace transformfit {

IterativeProblem::IterativeProblem(const Model& ofModel, const PairSet& ofPairs,
                                   const Assumptions& under)
    : model(ofModel), pairs(ofPairs), assumptions(under), priors(model, under.priors),
      moments(AxisMoments::of(pairs)) {}

Parameters IterativeProblem::parametersOf(const Map& map) const {
  return carriedOver({model, map, moments.radius(), priors.turning()});
}

Parameters IterativeProblem::carriedOver(const Parameters& other) const {
  return other.about(moments.pairs.source.origin, moments.pairs.target.origin);
}

MeasuredForm IterativeProblem::measure(const Parameters& at, double noiseRatio) const {
  return measureForm(pairs, at.map(), noiseRatio, moments.normaliser());
}

Objective IterativeProblem::objectiveOf(const ErrorForm& form, const Parameters& at) const {
  const double count = moments.coordinateCount();
  const double rounding = roundingNoise(moments.pairs) + 1e-30 * moments.radius();
  Objective objective{form, priors, count, assumptions.noiseLevel,
                      1e-13 * form.error + count * square(rounding) / 1e3};
  // An exact fit has a huge weight, beside which priors on undetermined parameters would be lost
  // in rounding.
  if (priors.hasSoft() && unseenDirections(objective, at, moments).cols() > 0) {
    objective.leastError += 1e-12 * moments.totalSquares();
  }
  return objective;
}

Error IterativeProblem::impossibleLocks() const {
  return Error("No " + model.name +
               " transformation has all the values that Priors locks. Lock fewer, give them a "
               "deviation, or choose a richer Transformation.");
}

} // namespace transformfit
