#include "core/general/GeneralSolver.h"

#include "core/general/Convergence.h"
#include "core/general/Determinacy.h"
#include "core/general/Minima.h"
#include "core/general/Starts.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Solve.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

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

/// The plain fit of the pairs that have all their coordinates, each at its least weight.
std::optional<Map> fitWholePairs(const Model& model, PairSet pairs) {
  for (PairSegment& segment : pairs.segments) {
    if (pairs.weighsAxes && segment.weights) {
      segment.weights = [read = segment.weights, dimension = pairs.dimension](
                            std::size_t first, std::size_t count, double* weights) {
        std::array<double, 3 * tileCapacity> all;
        read(first, count, all.data());
        for (std::size_t i = 0; i < count; ++i) {
          weights[i] = *std::min_element(all.data() + 3 * i, all.data() + 3 * i + dimension);
        }
      };
    }
  }
  pairs.weighsAxes = pairs.usesPartialTargets = false;
  try {
    return solve(model, pairs, momentsOf(pairs)).map;
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// A projective map has another form at each start.
GeneralSolution bestProjective(const GeneralProblem& problem, std::vector<Parameters> starts) {
  if (const std::optional<Map> plain = fitWholePairs(problem.model, problem.pairs)) {
    starts.push_back(problem.parametersOf(*plain));
  }
  GeneralSolution best = converge(problem, starts.back());
  starts.pop_back();
  for (const Parameters& start : starts) {
    GeneralSolution other = converge(problem, start);
    if (!(best.objective(best.parameters) <= other.objective(other.parameters))) {
      best = std::move(other);
    }
  }
  return best;
}

void doubtMap(const GeneralProblem& problem, GeneralSolution& solution) {
  const Model& model = problem.model;
  const Moments& pairs = problem.moments.pairs;
  if (!model.hasRotation()) {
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

bool needsGeneralSolver(const Model& model, const PairSet& pairs, const Assumptions& assumptions) {
  return model.family == Family::ScaledAxes || pairs.isByAxis() || !assumptions.priors.empty() ||
         assumptions.noiseRatio > 0 || (assumptions.allowsMirror && model.hasRotation());
}

GeneralSolution solveGenerally(const Model& model, const PairSet& pairs,
                               const Assumptions& assumptions, const Starts& starts) {
  checkCombination(model, pairs, assumptions);
  GeneralProblem problem(model, pairs, assumptions);
  problem.stepLimit = starts.isTrial ? 6 : problem.stepLimit;
  if (!pairs.isByAxis() && assumptions.priors.empty()) {
    Warnings unused; // Its errors are the more specific, and its warnings come later.
    checkLayout(model, problem.moments.pairs, unused);
  }
  checkEnough(model, problem.moments, problem.priors);
  std::vector<Parameters> origins;
  if (starts.given) {
    origins.push_back(problem.carriedOver(*starts.given));
  }
  const bool isGivenAlone = starts.given && starts.width == Starts::Given;
  for (const Map& map : isGivenAlone
                            ? std::vector<Map>()
                            : likelyStarts(model, problem.moments, assumptions.allowsMirror)) {
    origins.push_back(problem.parametersOf(map));
  }

  Warnings ofSearch;
  GeneralSolution solution =
      isGivenAlone ? converge(problem, origins.front())
      : model.family == Family::Projective
          ? bestProjective(problem, origins)
          : converge(problem,
                     findBestMinimum(problem, origins, starts.width == Starts::Thorough, ofSearch));
  checkDetermined(solution.objective, solution.parameters, problem.moments, solution.warnings);
  doubtMap(problem, solution);
  append(solution.warnings, ofSearch);
  return solution;
}

} // namespace transformfit
