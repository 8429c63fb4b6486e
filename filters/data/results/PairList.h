#pragma once

#include "core/Fit.h"
#include "data/input/Pairing.h"

class vtkStringArray;

namespace transformfit {

/// Fills `list` for the panel's table, and names the worst pair in the run's notes. A row has nine
/// texts: the name, the residual, 1 if the pair is in use, the moved point and the target.
void listPairs(Run& run, const Pairing& pairing, const FitResult& result, vtkStringArray& list);

} // namespace transformfit
