#pragma once

#include "core/groups/GroupMembers.h"
#include "data/Blocks.h"

namespace transformfit {

/// The distinct values of a point array, numbered alike on all ranks.
struct ValueNumbers {
  /// `property` names the array in messages. Throws `Error` if a block lacks it.
  ValueNumbers(Executor& executor, const Blocks& blocks, const std::string& array,
               const std::string& property);

  std::vector<std::string> keys; ///< as `IdReader` gives them
  GroupNumbers ofPoints;         ///< of this rank, through its blocks; `noGroup` without a value
  bool isNumeric = false;

  /// Numbers them in the order of their values, which does not depend on the ranks.
  void sort();

  /// For each of these values, the number of the same one among the others, or `noGroup`.
  GroupNumbers numbersIn(const ValueNumbers& others) const;

private:
  void renumber(const GroupNumbers& newNumbers);
};

/// Whether all blocks, on all ranks, have that array with one value for each point.
bool allHaveArray(Executor& executor, const Blocks& blocks, const std::string& array);

} // namespace transformfit
