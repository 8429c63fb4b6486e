#pragma once

#include "io/formats/Landmarks.h"

class vtkFieldData;
class vtkPolyData;

namespace transformfit {

/// Vertices with their label and attributes. `fields` gets `TargetColumns` if there are two sides.
void fillWithLandmarks(vtkPolyData& output, const Landmarks& landmarks, vtkFieldData& fields);

} // namespace transformfit
