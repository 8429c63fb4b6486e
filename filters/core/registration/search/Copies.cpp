#include "core/registration/search/Search.h"

#include "core/registration/refine/Polish.h"

namespace transformfit {

std::optional<IcpResult> findCopy(const Problem& problem, std::vector<Pose> poses, bool mayGoFar) {
  std::stable_sort(poses.begin(), poses.end(), [](const Pose& left, const Pose& right) {
    return left.rotation.trace() > right.rotation.trace();
  });
  for (const Pose& pose : poses) {
    const bool isNear = pose.rotation.trace() >= 1 + 2 * std::cos(pi / 6) &&
                        (pose.position - pose.pivot).norm() <
                            std::min(problem.shape.radius, problem.maximumDistance);
    // The least turned is always tried, since a cube has no principal axes to align.
    if ((mayGoFar || isNear) &&
        (&pose == poses.data() || sharesPoints(problem, pose, shareOfACopy))) {
      IcpResult copy{pose};
      matchSharedPoints(problem, copy);
      if (copy.hasMatches && copy.pose.scale > pose.scale / 4 &&
          sharesPoints(problem, copy.pose, shareOfACopy)) {
        return copy;
      }
    }
  }
  return std::nullopt;
}

} // namespace transformfit
