#pragma once

#include "core/models/Trajectory.h"
#include "data/input/Groups.h"

namespace transformfit {

/// For each name the trajectory that has it, or null. A file's name also matches without its folder
/// and extension, and with `areNumbers` the name "07" is 7. A trajectory without a name serves all
/// that have none of their own.
std::vector<const Trajectory*> matchByName(const std::vector<std::string>& names,
                                           const std::vector<Trajectory>& trajectories,
                                           bool areNumbers = false);

/// The rows of a table of fits, dealt out to the blocks or the points of an input.
struct MatchedFits {
  /// By the values of `array`, or if that is empty, by blocks. Warns of what has no row.
  MatchedFits(Run& run, const Blocks& blocks, const std::vector<Trajectory>& trajectories,
              const std::string& array);

  Groups groups;
  std::vector<std::optional<Map>> maps; ///< of each group, at the run's time
};

} // namespace transformfit
