#pragma once

#include "core/apply/Quantities.h"

class vtkDataArray;
class vtkDataSetAttributes;

namespace transformfit {

/// What the array at `index` stands for, judged by its attribute, name, type and size.
Role roleOf(vtkDataSetAttributes& attributes, int index);

/// The entries of its components, as `Quantity` takes them.
std::vector<int> entriesOf(vtkDataArray& array);

const char* nameOf(Role role);

} // namespace transformfit
