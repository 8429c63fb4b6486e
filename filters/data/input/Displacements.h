#pragma once

#include "data/Blocks.h"
#include "data/Run.h"

namespace transformfit {

struct Displacements {
  std::string name;               ///< of the array, or of the arrays that hold its components
  std::vector<PointView> vectors; ///< for each block
  bool areInPlane = false;        ///< they have no z
};

/// The point array, or the group of them, that `name` stands for. An empty name takes the one that
/// is called a displacement. Throws `Error`, listing those that would do, and warns of a name that
/// says something else.
Displacements findDisplacements(Run& run, const Blocks& blocks, std::string name);

} // namespace transformfit
