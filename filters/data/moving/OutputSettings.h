#pragma once

#include <set>
#include <string>
#include <vector>

namespace transformfit {

/// How a filter hands its moved Input back.
struct OutputSettings {
  enum Precision { Double, Single, SameAsInput };
  enum Images { StructuredGrid, OrientedImage, Resampled };
  enum Interpolation { Linear, Nearest };

  Precision precision = Double;
  bool turnsAllArrays = true; ///< or only the active vectors, normals, tangents and tensors
  std::set<std::string> unturnedArrays;
  std::vector<std::string> arrayRoles; ///< a name, a role, a name and so on
  bool keepsVectorLengths = false;
  Images images = StructuredGrid;
  Interpolation interpolation = Linear;
};

} // namespace transformfit
