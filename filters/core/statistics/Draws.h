#pragma once

#include "core/base/Error.h"
#include "core/models/Assumptions.h"
#include "core/models/Model.h"
#include "core/solvers/iterative/ErrorForm.h"

namespace transformfit {

/// All that the posterior of a fit depends on.
struct PosteriorInputs {
  const Model* model = nullptr;
  ErrorForm form;
  double coordinateCount = 0;
  Assumptions assumptions; ///< of which the priors and the noise level count
};

struct Draws {
  std::vector<std::string> names; ///< the model's quantities, the noise level and the R-squared
  Eigen::MatrixXd values;         ///< a row for each draw
  bool isExact = false;           ///< else the model or the priors were taken as linear
};

/// Independent draws from the posterior, with a prior of 1 / sigma on an unknown noise. Each is a
/// map of the model that keeps the locks. Throws `Error` if the noise cannot be known.
Draws drawTransformations(Executor& executor, const PosteriorInputs& inputs, std::int64_t count,
                          std::uint64_t seed);

} // namespace transformfit
