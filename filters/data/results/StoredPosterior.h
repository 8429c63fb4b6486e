#pragma once

#include "core/statistics/Draws.h"

class vtkDataObject;
class vtkFieldData;

namespace transformfit {

/// Adds what the other results of a fit do not already say of its posterior.
void addPosterior(vtkFieldData& fields, const PosteriorInputs& posterior);

/// From whichever rank has it. Throws `Error` if none does.
PosteriorInputs readPosterior(Executor& executor, vtkDataObject& fit);

} // namespace transformfit
