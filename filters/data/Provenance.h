#pragma once

#include <map>
#include <string>

namespace transformfit {

/// The readers whose arrays follow conventions of their own.
enum class Reader { Other, Ioss, Exodus, Cgns, OpenFoam };

/// Which reader delivered each array of an input. The same on all ranks.
struct Provenance {
  std::map<std::string, Reader> ofArrays;

  /// The reader above the input, or else the one whose marks the data bear, as a saved copy does.
  Reader ofDataset = Reader::Other;
};

} // namespace transformfit
