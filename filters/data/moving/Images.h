#pragma once

#include "data/Run.h"
#include "data/moving/OutputSettings.h"

class vtkImageData;

namespace transformfit {

/// Moves an image so that it stays one, in the way that the settings ask for. `isSplit` says that
/// the ranks hold pieces of it; then all must call this together, also those whose piece is empty.
void moveImage(Run& run, const Motion& motion, const OutputSettings& settings, bool isSplit,
               vtkImageData& image);

} // namespace transformfit
