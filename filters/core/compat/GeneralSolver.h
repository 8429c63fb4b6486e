#pragma once

#include "core/solvers/iterative/IterativeSolver.h"

// The iterative solver under its names of 1.1.
namespace transformfit {

using GeneralProblem = IterativeProblem;
using GeneralSolution = IterativeSolution;
inline constexpr auto& needsGeneralSolver = needsIterativeSolver;
inline constexpr auto& bendsAt = secondOrderHessian;

inline IterativeSolution solveGenerally(const Model& model, const PairSet& pairs,
                                        const Assumptions& assumptions, const Starts& starts = {}) {
  return solveIteratively(model, pairs, assumptions, starts);
}

} // namespace transformfit
