#include "core/solvers/iterative/IterativeSolver.h"

#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Solve.h"
#include "core/solvers/iterative/Convergence.h"
#include "core/solvers/iterative/Determinacy.h"
#include "core/solvers/iterative/Minima.h"
#include "core/solvers/iterative/Starts.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

/// A projective map has another form at each start.
IterativeSolution bestProjective(const IterativeProblem& problem, std::vector<Parameters> starts) {
  try {
    const PairSet whole = wholePairsOf(problem.pairs);
    starts.push_back(problem.parametersOf(solve(problem.model, whole, momentsOf(whole)).map));
  } catch (const Error&) { // NOLINT(bugprone-empty-catch): the other starts remain.
  }
  IterativeSolution best = converge(problem, starts.back());
  starts.pop_back();
  for (const Parameters& start : starts) {
    IterativeSolution other = converge(problem, start);
    if (!(best.objective(best.parameters) <= other.objective(other.parameters))) {
      best = std::move(other);
    }
  }
  return best;
}

void checkMap(const IterativeProblem& problem, IterativeSolution& solution) {
  const Model& model = problem.model;
  const Moments& pairs = problem.moments.pairs;
  if (!model.hasRotation() && problem.hasLayoutOfClosedForm()) {
    checkLinearMap(model, pairs, solution.map(), solution.warnings);
  } else if (!model.hasRotation()) {
    warnIfFlatOrMirrored(solution.map(), solution.warnings);
  } else if (!problem.assumptions.allowsMirror && problem.moments.isComplete() &&
             Layout::of(pairs.source, pairs.weight).rank == model.dimension) {
    if (problem.pairs.isByAxis() && problem.moments.affinePart().determinant() > 0) {
      return; // Moments that are pieced together could suggest a mirror that is not there.
    }
    warnIfMirrorFitsBetter(model, pairs, solution.warnings);
  }
}

} // namespace

void checkCombination(const Model& model, const PairSet& pairs, const Assumptions& assumptions) {
  if (assumptions.noiseRatio > 0 && model.family == Family::Projective) {
    throw Error("NoiseIn Both holds for models up to Affine, which carry the Input's noise alike "
                "everywhere. Set NoiseIn to Target, or Transformation to Affine.");
  }
  if (assumptions.noiseRatio > 0 && pairs.weighsAxes) {
    throw Error("NoiseIn Both cannot take a weight for each axis: those are the Target's axes, and "
                "say nothing of the Input's noise. Use a WeightArray of one component, or set "
                "NoiseIn to Target.");
  }
}

bool needsIterativeSolver(const Model& model, const PairSet& pairs,
                          const Assumptions& assumptions) {
  return model.family == Family::ScaledAxes || pairs.isByAxis() || !assumptions.priors.empty() ||
         assumptions.noiseRatio > 0 || (assumptions.allowsMirror && model.hasRotation());
}

IterativeSolution solveIteratively(const Model& model, const PairSet& pairs,
                                   const Assumptions& assumptions, const SolverStarts& starts) {
  checkCombination(model, pairs, assumptions);
  IterativeProblem problem(model, pairs, assumptions);
  problem.stepLimit = starts.isTrial ? 6 : problem.stepLimit;
  Warnings ofLayout;
  if (problem.hasLayoutOfClosedForm()) {
    checkLayout(model, problem.moments.pairs, ofLayout);
  }
  checkEnough(model, problem.moments, problem.priors);
  std::vector<Parameters> origins;
  if (starts.given) {
    origins.push_back(problem.carriedOver(*starts.given));
  }
  const bool isGivenAlone = starts.given && starts.width == SolverStarts::Given;
  for (const Map& map : isGivenAlone
                            ? std::vector<Map>()
                            : likelyStarts(model, problem.moments, assumptions.allowsMirror)) {
    origins.push_back(problem.parametersOf(map));
  }

  Warnings ofSearch;
  IterativeSolution solution =
      isGivenAlone ? converge(problem, origins.front())
      : model.family == Family::Projective
          ? bestProjective(problem, origins)
          : converge(problem, findBestMinimum(problem, origins,
                                              starts.width == SolverStarts::Thorough, ofSearch));
  Warnings ofParameters;
  checkDetermined(solution.objective, solution.parameters, problem.moments, ofParameters);
  append(solution.warnings, ofLayout.empty() ? ofParameters : ofLayout);
  checkMap(problem, solution);
  append(solution.warnings, ofSearch);
  return solution;
}

} // namespace transformfit
