#pragma once

#include "core/base/Error.h"
#include "core/solvers/iterative/AxisMoments.h"
#include "core/solvers/iterative/Objective.h"

namespace transformfit {

/// What the stages of the iterative solver share. It refers to its arguments.
struct IterativeProblem {
  const Model& model;
  const PairSet& pairs;
  const Assumptions& assumptions;
  Priors priors;
  AxisMoments moments;
  int stepLimit = 300; ///< of each iteration

  IterativeProblem(const Model& ofModel, const PairSet& ofPairs, const Assumptions& under);

  /// Whether whole pairs alone must determine the model, so that the closed forms' checks hold.
  bool hasLayoutOfClosedForm() const { return !pairs.isByAxis() && priors.size() == 0; }

  /// About the centroids.
  Parameters parametersOf(const Map& map) const;
  Parameters carriedOver(const Parameters& other) const;

  MeasuredForm measure(const Parameters& at, double noiseRatio) const;
  Objective objectiveOf(const ErrorForm& form, const Parameters& at) const;

  Error impossibleLocks() const;
};

struct IterativeSolution {
  AxisMoments moments;
  Parameters parameters;
  Objective objective; ///< its form is about the solution, at weights with a mean of 1
  double squaredDistances = 0;
  Warnings warnings;

  const Map& map() const { return parameters.map(); }
};

} // namespace transformfit
