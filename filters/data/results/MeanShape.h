#pragma once

#include "core/shapes/AlignShapes.h"
#include "data/input/SpecimenInputs.h"

class vtkPolyData;

namespace transformfit {

/// The mean with its modes as point vectors. It has the points of the first specimen in their
/// order, with its labels, ids and surface cells, and then the landmarks that only others have.
void fillMeanShape(Run& run, const Blocks& blocks, const Member& first,
                   const SpecimenInputs& inputs, const ShapeAlignment& result,
                   const std::string& idArray, vtkPolyData& output);

} // namespace transformfit
