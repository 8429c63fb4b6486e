#pragma once

#include "data/Blocks.h"
#include "data/Run.h"
#include "io/formats/ImageFrame.h"

namespace transformfit {

struct Map;

/// Records the image that points or a matrix were read for, if there is one.
void addImageFrame(vtkFieldData& fields, const ImageFrame& image);
ImageFrame findImageFrame(Executor& executor, vtkDataObject& data);

/// The TIFF reader makes a spacing of the dots per inch, but a fit for that image counts pixels.
void ignoreResolution(Run& run, const ImageFrame& expected);

/// Warns if an image's pixels are not where the points of a 2D fit took them to be.
void checkPixelFrame(Run& run, const Blocks& blocks, const Map& map, const ImageFrame& expected);

} // namespace transformfit
