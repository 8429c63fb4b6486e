#pragma once

#include "data/parallel/PipelineExecutor.h"
#include "io/formats/Landmarks.h"

class vtkDataObject;
class vtkFieldData;
class vtkMultiBlockDataSet;
class vtkPolyData;

namespace transformfit {

/// Vertices with their label and attributes. `fields` gets `TargetColumns` if there are two sides.
void fillWithLandmarks(vtkPolyData& output, const Landmarks& landmarks, vtkFieldData& fields);

/// A named block for this specimen and each further one. Adds the summary to `fields`, and returns
/// the warnings.
Warnings fillWithSpecimens(vtkMultiBlockDataSet& output, const Landmarks& first,
                           vtkFieldData& fields);

/// Gives all ranks the blocks of the first, empty, since ParaView expects one structure on all.
void shareBlockNames(Executor& executor, vtkMultiBlockDataSet& blocks);

/// The points of all ranks, each with its `Label` or else its number.
Landmarks gatherLandmarks(PipelineExecutor& executor, vtkDataObject& data);

/// Empty if no rank has one.
std::string coordinateUnitOf(Executor& executor, vtkDataObject& data);

} // namespace transformfit
