#pragma once

#include "core/solvers/iterative/IterativeProblem.h"

namespace transformfit {

/// Where the solver starts.
struct SolverStarts {
  enum Width {
    Given,   ///< from `given` alone
    Likely,  ///< from the closed forms too
    Thorough ///< from all orientations too, unless the best is unambiguous
  };
  Width width = Thorough;
  const Parameters* given = nullptr; ///< of a fit of the same model under the same priors
  bool isTrial = false;              ///< one of many, which takes a few steps at most
};

/// Throws `Error` if the assumptions do not hold for such a model or such pairs.
void checkCombination(const Model& model, const PairSet& pairs, const Assumptions& assumptions);

/// Whether these take `solveIteratively` rather than the closed forms.
bool needsIterativeSolver(const Model& model, const PairSet& pairs, const Assumptions& assumptions);

/// The most probable map of any model, under any weights and assumptions. An affine map of an exact
/// source takes three or four passes over the pairs, whatever the priors are. Throws `Error` if
/// there is none.
IterativeSolution solveIteratively(const Model& model, const PairSet& pairs,
                                   const Assumptions& assumptions, const SolverStarts& starts = {});

} // namespace transformfit
