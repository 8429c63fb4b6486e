#pragma once

#include "data/Run.h"

namespace transformfit {

/// Replaces each input that is a table by the points that LandmarkReader would find in it.
void readTableInputs(Run& run, bool keepsKnownCoordinates);

/// Makes the second input from the target side of a table that holds both: of the Input if there is
/// no Target, or of a Target whose source side is the Input. Returns whether it did.
bool takeTargetFromColumns(Run& run);

} // namespace transformfit
