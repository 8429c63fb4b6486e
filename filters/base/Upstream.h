#pragma once

#include <set>
#include <vector>

class vtkAlgorithm;
class vtkExecutive;
class vtkInformation;

namespace transformfit {

/// What feeds an input port.
struct Upstream {
  explicit Upstream(vtkInformation& port);

  std::set<vtkExecutive*> sources; ///< the readers and sources at its top
  bool isShared = false;           ///< whether anything in it also feeds something else
};

/// What feeds the port, what feeds the first input of that, and so on up to a source.
std::vector<vtkAlgorithm*> firstInputsAbove(vtkInformation& port);

} // namespace transformfit
