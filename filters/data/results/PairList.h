#pragma once

#include "core/Fit.h"
#include "data/input/Pairing.h"

class vtkStringArray;

namespace transformfit {

/// Fills `list` for the panel's table, and names the worst pair in the run's notes. A row has nine
/// texts: the name, the residual, 1 if the pair is in use, the moved point and the target.
void listPairs(Run& run, const Pairing& pairing, const Motion& motion, const WorstPairs& worst,
               vtkStringArray& list);

/// Warns if another order of a few pairs fits far better.
void warnAboutOrder(Run& run, const Pairing& pairing, const FitResult& result);

} // namespace transformfit
