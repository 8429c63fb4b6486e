#pragma once

#include "core/base/Error.h"
#include "core/solvers/iterative/AxisMoments.h"
#include "core/solvers/iterative/Objective.h"

namespace transformfit {

/// Throws `Error` if the coordinates and the priors are fewer than the parameters.
void checkEnough(const Model& model, const AxisMoments& moments, const Priors& priors);

/// A column for each change of the parameters that the locks allow and the pairs do not
/// determine: the null space of the Jacobian.
Eigen::MatrixXd unseenDirections(const Objective& objective, const Parameters& at,
                                 const AxisMoments& moments);

/// The same, for singular values under `faintness` times the largest.
Eigen::MatrixXd unseenDirections(const Objective& objective, const Parameters& at,
                                 double faintness);

/// The name of a quantity that neither the pairs nor the priors determine, if there is one.
std::optional<std::string> findOpenQuantity(const Objective& objective, const Parameters& at,
                                            const AxisMoments& moments);

/// Throws `Error` if something is left open, or the map has collapsed. Warns if it nearly is so.
void checkDetermined(const Objective& objective, const Parameters& at, const AxisMoments& moments,
                     Warnings& warnings);

} // namespace transformfit
