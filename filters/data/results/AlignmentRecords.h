#pragma once

#include "core/deviation/DeviationRequest.h"
#include "data/Run.h"

// The fields by which data remember how they were aligned, for a later verdict on their deviation.
namespace transformfit {

/// The same on all ranks.
AlignmentRecord alignmentOf(Executor& executor, vtkDataObject& data);

/// Of one move, and then another. The doubt about a pose ends if a new one is found.
AlignmentRecord followedBy(AlignmentRecord earlier, const AlignmentRecord& later, bool findsPose);

/// What a fit of this model changes beyond the pose, as `AlignmentRecord::fittedChange`.
std::string changeFittedBy(const std::string& model, double scale);

/// Says in the summary if the run's first input has the matrix of an earlier step.
void noteEarlierMove(Run& run);

/// Gives a run's results the record of its first input, followed by `Run::alignment`. If the filter
/// has not set that, its fields tell.
void passAlignment(Run& run);

} // namespace transformfit
