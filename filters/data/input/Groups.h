#pragma once

#include "data/input/Members.h"
#include "data/input/ValueNumbers.h"

namespace transformfit {

/// The points of an input, split by their block, by the value of an array, or by both. With neither
/// they are one group. The groups are the same on all ranks.
struct Groups {
  /// `array` is empty for none. Throws `Error` if a block lacks it.
  Groups(Executor& executor, const Blocks& blocks, bool byBlock, const std::string& array);

  std::optional<Members> members;
  std::optional<ValueNumbers> values;

  using Key = std::pair<int, int>; ///< the member and the value, each 0 if it plays no part
  std::vector<Key> keys;           ///< rising
  GroupNumbers ofPoints;           ///< of this rank, through its blocks

  std::size_t size() const { return keys.size(); }

  /// `noGroup` if there is none.
  int find(const Key& key) const;

  /// Such as "wing", "7" or "wing/7".
  std::vector<std::string> names() const;

  /// "block" or "group", for messages.
  std::string noun() const { return values ? "group" : "block"; }

  void warnOfPointsWithoutGroup(Run& run, const std::string& array) const;
};

} // namespace transformfit
