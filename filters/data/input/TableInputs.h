#pragma once

#include "data/Run.h"

namespace transformfit {

/// Replaces each input that is a table by the points that LandmarkReader would find in it.
void readTableInputs(Run& run, bool keepsKnownCoordinates);

/// Makes the second input from the first, if that holds both sides. Returns whether it does.
bool takeTargetFromInput(Run& run);

} // namespace transformfit
