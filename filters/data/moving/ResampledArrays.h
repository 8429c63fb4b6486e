#pragma once

#include "core/apply/Lattice.h"
#include "core/sums/Executor.h"
#include "data/moving/OutputSettings.h"

class vtkImageData;

namespace transformfit {

/// Replaces the point and cell arrays of `result`, which lies on the lattice `to`, by those of
/// `source`, moved from the lattice `from`. Adds the mask `vtkValidPointMask`.
void resampleArrays(Executor& executor, vtkImageData& source, const Lattice& from,
                    const Motion& motion, const Lattice& to,
                    OutputSettings::Interpolation interpolation, vtkImageData& result);

} // namespace transformfit
