#pragma once

#include "core/groups/FitRow.h"
#include "core/groups/GroupMembers.h"

namespace transformfit {

struct GroupedPairs {
  const PairSet& pairs;
  const GroupNumbers& groups; ///< of this rank's pairs, through its segments
  bool findsDimension;        ///< a group whose points share one z is fitted in 2D
};

/// Takes the result of a group. Its pairs are located as in the whole. Threads call it at once.
using GroupResultSink = std::function<void(std::size_t group, FitResult& result)>;

/// Fits each group as `fit` would fit it alone, and fills its row, unless that has a failure
/// already. It writes the residuals of the groups that it fits, and moves nothing. Every rank gets
/// all pairs and makes all fits.
void fitEach(const GroupedPairs& grouped, const FitOptions& options, std::vector<FitRow>& rows,
             const GroupResultSink& sink);

} // namespace transformfit
