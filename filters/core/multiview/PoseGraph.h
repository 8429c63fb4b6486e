#pragma once

#include "core/multiview/Links.h"
#include "core/registration/icp/Motions.h"

namespace transformfit {

/// Scans with poses, joined by links into groups. A group's poses lie in one frame, in which its
/// first scan is as placed.
struct PoseGraph {
  std::vector<Pose> poses;
  std::vector<std::size_t> groups; ///< for each scan, the first of its group
  std::vector<Link> links;

  /// Each scan as a group of its own.
  explicit PoseGraph(const Scans& scans);

  Pose poseOf(std::size_t source, std::size_t target) const {
    return relativePose(poses[source], poses[target]);
  }
  bool joins(std::size_t scan, std::size_t other) const { return groups[scan] == groups[other]; }
  std::vector<std::size_t> groupOf(std::size_t scan) const;

  /// Over this many links the errors add up to more than ICP draws in.
  static constexpr int driftingSteps = 4;

  /// For each scan, the fewest links that lead to it from one of these, up to `driftingSteps`.
  std::vector<int> stepsFrom(const std::vector<std::size_t>& starts) const;

  /// Adds a link for each further pair of one group that overlaps at the present poses.
  void linkAllThatMeet(Executor& executor, const Scans& scans);
};

/// One step of ICP between two scans, in the target's frame.
struct PairEquations {
  std::size_t source = 0;
  std::size_t target = 0;
  NormalEquations equations;
};

/// Moves all scans but the first of each group by the Gauss-Newton step of all pairs together.
/// Returns the most that it moves a pair's points across their surface, as a root mean square.
double stepJointly(const Scans& scans, const std::vector<PairEquations>& pairs, PoseGraph& graph);

/// Spreads the disagreement among the links over their cycles, by how firmly each holds its pose
/// (Lu and Milios 1997). Returns the most by which a link's surfaces then gape.
double relax(Executor& executor, const Scans& scans, PoseGraph& graph);

} // namespace transformfit
