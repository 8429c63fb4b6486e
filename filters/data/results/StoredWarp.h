#pragma once

#include "core/apply/Motion.h"

class vtkDataObject;
class vtkFieldData;

namespace transformfit {

/// The motion must be a warp.
void addWarp(vtkFieldData& fields, const Motion& motion);

/// Whether the data hold one, on any rank.
bool holdsWarp(Executor& executor, vtkDataObject& data);

/// From whichever rank has it. Throws `Error`, calling the input `role`, if it is not whole.
Motion readWarp(Executor& executor, vtkDataObject& data, const std::string& role);

} // namespace transformfit
