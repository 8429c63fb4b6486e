// Steps of registration that released headers declare, but that the product no longer takes.

#include "core/base/Products.h"
#include "core/registration/icp/Motions.h"
#include "core/registration/search/Alignment.h"
#include "core/registration/search/Search.h"
#include "core/surface/Distances.h"

namespace transformfit {

IcpResult searchPose(const Problem& problem, const std::vector<Pose>& otherStarts) {
  Alignment alignment = alignSurfaces(problem, otherStarts);
  alignment.polish(problem.arrays ? *problem.arrays : Samples{problem.sample, {}, {}});
  return alignment.found;
}

void Target::buildLevels(Executor& executor, const Cloud& sourceSample, const LevelSizes& sizes,
                         double scale) {
  buildFinest(executor, sourceSample, sizes, scale, 1);
  executor.forEach(m_levels.size() - 1, [&](std::size_t index) {
    buildLevel(index, sizes.at(index), scale * spacingOf(sourceSample, sizes.at(index)));
  });
}

int Icp::countSlidingMotions(const Pose& pose, double maximumDistance, const Surface& own) {
  match(pose, 0, maximumDistance);
  const double length = pose.scale * m_radius;
  const auto [stiffness, motions] = modesAt(maximumDistance, length);
  constexpr std::size_t grain = 128;
  constexpr double surelyHeld = 0.03;
  constexpr double leastAgreement = 0.4;
  if (stiffness[0] >= surelyHeld) {
    return 0;
  }

  // Errors in the normals feign stiffness, but those of the two clouds do not agree as slopes do.
  forEachIndex(m_executor, m_matches.size(), grain, [&](std::size_t i) {
    std::size_t element = 0;
    own.closest(m_sample[i], element);
    const Matrix3 product = m_matches[i].metric * pose.rotation * own.patchAt(element).metric *
                            pose.rotation.transpose();
    m_matches[i].metric = (product + product.transpose()) / 2;
  });
  const NormalEquations both = sum(maximumDistance, 0, length);
  const Eigen::ArrayXd agreed = restricted(both.wholeHessian(), motions).diagonal() / both.weight;
  return static_cast<int>((stiffness < negligibleStiffness ||
                           (stiffness < surelyHeld && agreed < leastAgreement * stiffness))
                              .count());
}

Cloud sampleTriangles(const std::vector<Triangle>& triangles, double count) {
  return Mesh(triangles).sample(count).points;
}

MatchSums measureDistances(Executor& executor, const std::vector<CloudSegment>& source,
                           const std::vector<PointOutputs>& outputs, const Map& map,
                           const Surface& surface, double matchDistance, std::size_t stride) {
  return measureDistances(executor, source, outputs, map, surface, matchDistance, stride, {});
}

MatchSums measureDistances(Executor& executor, const std::vector<CloudSegment>& source,
                           const std::vector<PointOutputs>& outputs, const Map& map,
                           const Surface& surface, double matchDistance, std::size_t stride,
                           const PointTest& mayMatch) {
  return measureMoved(executor, source, outputs, map, surface, matchDistance, stride, mayMatch);
}

} // namespace transformfit
