#pragma once

#include "data/Run.h"

class vtkInformation;

// What ParaView's readers and filters above an input tell about it.
namespace transformfit {

/// Of the data at that port. All ranks must call it together.
Provenance provenanceOf(Executor& executor, vtkInformation& port);

/// Whether the reader adds an array of that name to the points, unless it is told not to.
bool isDisplacedByReader(Reader reader, const std::string& array);

/// How many times a point array has been added to the points, and by what.
struct AppliedDisplacement {
  double factor = 0;
  std::string by;
};

/// Nothing unless a reader or a filter above the port says so.
std::optional<AppliedDisplacement> appliedDisplacement(vtkInformation& port,
                                                       const std::string& array);

} // namespace transformfit
