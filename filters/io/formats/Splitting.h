#pragma once

#include "io/formats/Landmarks.h"

namespace transformfit {

/// Splits all rows of a table into the specimens that the options ask for, and each of those into
/// its time steps. Throws `Error` if there is no such specimen.
Landmarks splitRows(Landmarks all, const LandmarkOptions& options);

/// Those of all specimens, in rising order; empty if there are none.
std::vector<double> timeStepsOf(const Landmarks& first);

/// Each specimen as it is at this time step. One that is not seen then has no points.
Landmarks atTimeStep(const Landmarks& first, double time);

} // namespace transformfit
