#pragma once

#include <map>
#include <set>
#include <string>

namespace transformfit {

/// The readers whose arrays follow conventions of their own.
enum class Reader { Other, Ioss, Exodus, Cgns, OpenFoam, EnSight, Fluent, LsDyna, Xdmf3 };

/// Which reader delivered each array of an input. The same on all ranks.
struct Provenance {
  std::map<std::string, Reader> ofArrays;

  /// The reader above the input, or else the one whose marks the data bear, as a saved copy does.
  Reader ofDataset = Reader::Other;
  /// The OBJ reader names the texture coordinates of each material after it.
  std::set<std::string> materials;
};

} // namespace transformfit
