#pragma once

#include "core/Error.h"
#include "core/general/AxisMoments.h"
#include "core/general/Objective.h"

namespace transformfit {

/// What the stages of the general solver share. It refers to its arguments.
struct GeneralProblem {
  const Model& model;
  const PairSet& pairs;
  const Assumptions& assumptions;
  Priors priors;
  AxisMoments moments;
  int stepLimit = 300; ///< of each iteration

  GeneralProblem(const Model& ofModel, const PairSet& ofPairs, const Assumptions& under);

  /// About the centroids.
  Parameters parametersOf(const Map& map) const;
  Parameters carriedOver(const Parameters& other) const;

  MeasuredForm measure(const Parameters& at, double noiseRatio) const;
  Objective objectiveOf(const ErrorForm& form, const Parameters& at) const;

  Error impossibleLocks() const;
};

struct GeneralSolution {
  AxisMoments moments;
  Parameters parameters;
  Objective objective; ///< its form is about the solution, at weights with a mean of 1
  double squaredDistances = 0;
  Warnings warnings;

  const Map& map() const { return parameters.map(); }
};

} // namespace transformfit
