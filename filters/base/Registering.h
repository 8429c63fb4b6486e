#pragma once

#include "core/Register.h"
#include "data/moving/MovedData.h"

namespace transformfit {

/// Registers a run's first input with its second. Completes the moved data, and leaves the fields
/// and the warnings in the run. A `dimension` of 0 is taken from the points.
Registration registerInputs(Run& run, MovedData& moved, const RegistrationOptions& options,
                            int dimension, bool computesResiduals,
                            const std::string& weightArray = {});

} // namespace transformfit
