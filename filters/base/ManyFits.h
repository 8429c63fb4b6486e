#pragma once

#include "core/groups/FitRow.h"
#include "data/input/Members.h"
#include "data/moving/MovedData.h"

// The results of a filter that has made a fit for each block or group.
namespace transformfit {

/// Leaves the table, the summary, the fields and the warnings in the run. `noun` is what each row
/// is of. Throws `Error` if all failed.
void reportFits(Run& run, const std::vector<FitRow>& rows, const std::string& noun);

/// Gives the blocks of a member the results of its own fit, which `addFields` adds unless it
/// failed.
void addMemberFields(Run& run, MovedData& moved, const Member& member, const FitRow& row,
                     const std::function<void(vtkFieldData&)>& addFields);

/// The table of coefficients, with the column `Group` before the usual ones.
void fillCoefficientsOfGroups(Run& run, int port, const std::vector<FitRow>& rows);

} // namespace transformfit
