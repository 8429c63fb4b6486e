#pragma once

#include "core/multiview/PoseGraph.h"

namespace transformfit {

/// How two linked scans lie on each other.
struct Seam {
  std::size_t first = 0;
  std::size_t second = 0;
  double overlap = 0; ///< the share that lies on the other, of the scan in which it is larger
  double width = 0;   ///< the median distance across the surface there
};

struct JointResult {
  std::vector<Seam> seams; ///< the widest first
  int iterations = 0;
  bool converged = true;
};

/// ICP of all poses at once, with each link's points matched both ways.
JointResult refineJointly(Executor& executor, const Scans& scans, PoseGraph& graph);

} // namespace transformfit
