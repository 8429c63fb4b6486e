#pragma once

#include "core/groups/FitRow.h"
#include "data/input/Groups.h"
#include "data/input/PairById.h"

namespace transformfit {

/// The Target's points in groups that correspond to those of the Input, or else as one group.
struct TargetSplit {
  TargetSplit(Executor& executor, const Groups& ofInput, const Blocks& target,
              const std::string& array);

  std::optional<Groups> groups;
  GroupNumbers counterparts; ///< for each group of the Input

  bool isWhole() const { return !groups->members && !groups->values; }
};

/// Pairs each group of the source with its own of the target: by id, or without id arrays by order.
/// A group that cannot be paired gets the cause in its row. Every rank gets all points.
std::vector<Partners> pairByGroup(Executor& executor, const IdColumn& source, const Groups& groups,
                                  const IdColumn& target, const TargetSplit& split,
                                  std::vector<FitRow>& rows);

} // namespace transformfit
