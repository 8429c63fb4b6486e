#pragma once

#include "data/roles/ArrayGroups.h"

namespace transformfit {

/// One array as a group, with the labels and the entries that the names of its components give.
ArrayGroup groupOfOne(vtkDataArray& array);

} // namespace transformfit
