#pragma once

#include "core/Error.h"
#include "core/general/AxisMoments.h"
#include "core/general/Objective.h"

namespace transformfit {

/// Throws `Error` if the coordinates and the priors are fewer than the parameters.
void checkEnough(const Model& model, const AxisMoments& moments, const Priors& priors);

/// A column for each change of the parameters that the locks allow and the pairs do not notice.
Eigen::MatrixXd unseenDirections(const Objective& objective, const Parameters& at,
                                 const AxisMoments& moments);

/// The same, for those that the pairs see less than `faintness` times as well as the best.
Eigen::MatrixXd unseenDirections(const Objective& objective, const Parameters& at,
                                 double faintness);

/// The name of a quantity that neither the pairs nor the priors determine, if there is one.
std::optional<std::string> findOpenQuantity(const Objective& objective, const Parameters& at,
                                            const AxisMoments& moments);

/// Throws `Error` if something is left open, or the map has collapsed. Warns if it nearly is so.
void checkDetermined(const Objective& objective, const Parameters& at, const AxisMoments& moments,
                     Warnings& warnings);

} // namespace transformfit
