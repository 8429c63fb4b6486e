#pragma once

#include "data/parallel/PipelineExecutor.h"
#include "io/formats/Landmarks.h"

class vtkDataObject;
class vtkFieldData;
class vtkPolyData;

namespace transformfit {

/// Vertices with their label and attributes. `fields` gets `TargetColumns` if there are two sides.
void fillWithLandmarks(vtkPolyData& output, const Landmarks& landmarks, vtkFieldData& fields);

/// The points of all ranks, each with its `Label` or else its number.
Landmarks gatherLandmarks(PipelineExecutor& executor, vtkDataObject& data);

/// Empty if no rank has one.
std::string coordinateUnitOf(Executor& executor, vtkDataObject& data);

} // namespace transformfit
