#pragma once

#include <set>

class vtkExecutive;
class vtkInformation;

namespace transformfit {

/// What feeds an input port.
struct Upstream {
  explicit Upstream(vtkInformation& port);

  std::set<vtkExecutive*> sources; ///< the readers and sources at its top
  bool isShared = false;           ///< whether anything in it also feeds something else
};

} // namespace transformfit
