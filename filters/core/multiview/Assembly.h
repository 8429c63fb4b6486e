#pragma once

#include "core/multiview/PoseGraph.h"

namespace transformfit {

/// The scans at rough poses, with a link for each pair that overlaps there.
struct Assembly {
  PoseGraph graph;
  std::vector<Link> doubtful; ///< those by which groups were joined on little evidence
  int droppedLinks = 0;       ///< sure by themselves, but at odds with the others
};

/// Registers the likeliest pairs, and joins scans into groups by the links that the rest bear out.
Assembly assemble(Executor& executor, const Scans& scans, bool searches);

} // namespace transformfit
