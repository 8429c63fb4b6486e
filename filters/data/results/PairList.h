#pragma once

#include "core/Fit.h"
#include "data/input/Pairing.h"

class vtkStringArray;

namespace transformfit {

/// Fills `list` for the panel's table, and names the worst pair in the run's notes. A row has nine
/// texts: the name, the residual, 1 if the pair is in use, the moved point and the target.
void listPairs(Run& run, const Pairing& pairing, const Motion& motion, const WorstPairs& worst,
               vtkStringArray& list);

/// The same for the worst pair of each group, whose sources are moved already. A name stands for
/// its pair in all groups, so it is listed once.
void listWorstOfGroups(Executor& executor, const Pairing& pairing, std::vector<PairResidual> worst,
                       vtkStringArray& list);

/// The warning that another order of a few pairs fits far better.
std::string describeOrder(Executor& executor, const Pairing& pairing, const BetterOrder& better);

} // namespace transformfit
