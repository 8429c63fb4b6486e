#pragma once

#include "core/apply/Lattice.h"
#include "core/sums/Executor.h"

class vtkImageData;

// An image of which each rank holds a piece, or nothing. All ranks call these together.
namespace transformfit {

Lattice wholeLattice(Executor& executor, const Lattice& piece);

/// Replaces the piece by the whole image, whose extent is `whole`.
void gatherImage(Executor& executor, const std::array<int, 6>& whole, vtkImageData& piece);

} // namespace transformfit
