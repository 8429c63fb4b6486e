#pragma once

#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"

class vtkStringArray;

namespace transformfit {

/// Fits each group of the pairing and moves its points. Completes the moved data, leaves the
/// tables, the fields and the warnings in the run, and the worst pairs in `pairList`.
void fitGroups(Run& run, Pairing& pairing, MovedData& moved, const FitOptions& options,
               bool findsDimension, vtkStringArray& pairList);

} // namespace transformfit
