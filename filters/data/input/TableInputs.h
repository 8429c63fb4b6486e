#pragma once

#include "data/Run.h"

class vtkPolyData;
class vtkTable;

namespace transformfit {

/// The points that LandmarkReader would find in the table. The run gets a note of their columns.
vtkSmartPointer<vtkPolyData> pointsOfTable(Run& run, vtkTable& table, bool isTarget,
                                           bool keepsKnownCoordinates);

/// Makes the second input from the target side of a table that holds both: of the Input if there is
/// no Target, or of a Target whose source side is the Input. Returns whether it did.
bool takeTargetFromColumns(Run& run);

} // namespace transformfit
