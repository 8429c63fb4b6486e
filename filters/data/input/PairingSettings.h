#pragma once

#include <set>
#include <string>

namespace transformfit {

struct PairingSettings {
  // Array names; an empty one means none.
  std::string sourceIds;
  std::string targetIds;
  std::string weights;

  std::set<std::string> excluded; ///< as `PairNames` has them
  bool usesPartialTargets = false;

  std::string groups; ///< the point array that splits the pairs into fits of their own
  bool fitsEachBlock = false;
};

} // namespace transformfit
