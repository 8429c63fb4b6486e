#pragma once

#include "core/models/Description.h"
#include "core/multiview/JointIcp.h"

namespace transformfit {

struct ScanOptions {
  int dimension = 3;
  Axis axis = Axis::Any;
  bool searches = true; ///< or only refines the placements
};

struct ScanRegistration {
  std::vector<Description> descriptions; ///< of each scan's map
  /// For each scan, its group of joined scans. They are numbered in the order of their first scans,
  /// which stay.
  std::vector<int> groups;
  JointResult joint;
  int droppedLinks = 0;
  Warnings warnings;
};

/// Lays two or more scans on each other, rigidly. One with too few points stays, in a group after
/// the others. Throws `Error` if that leaves under two.
ScanRegistration registerScans(Executor& executor, std::vector<ScanInput> inputs,
                               const ScanOptions& options);

std::string summarise(const ScanRegistration& result, const std::vector<std::string>& titles);

} // namespace transformfit
