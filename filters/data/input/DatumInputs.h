#pragma once

#include "core/registration/prepare/RegistrationRequest.h"
#include "data/Blocks.h"

namespace transformfit {

/// The array that MarkDatums writes.
constexpr const char* markedDatums = "DatumFeature";

/// This rank's faces for which a cell array is 1, 2 or 3, or a point array at all their corners.
/// "Auto" stands for `markedDatums`, and gives nothing without those. Throws `Error` if no block
/// has another array, or it holds anything but those numbers and 0.
std::optional<DatumFaces> datumFacesOf(Executor& executor, const Blocks& target, int dimension,
                                       const std::string& choice);

} // namespace transformfit
