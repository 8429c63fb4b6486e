#include "core/deviation/Background.h"

#include "core/surface/Strays.h"

namespace transformfit {
namespace {

Cloud farPointsOf(const DeviationInputs& inputs, const Strays& strays) {
  Cloud far;
  for (std::size_t segment = 0; segment < strays.flags.size(); ++segment) {
    for (std::size_t i = 0; i < strays.flags[segment].size(); ++i) {
      if (strays.flags[segment][i] == Strays::Far) {
        far.push_back(inputs.input.segments[segment].points[i]);
        far.back().z() *= inputs.dimension == 2 ? 0 : 1;
      }
    }
  }
  return drawDistinct(*inputs.executor, {{PointView(far)}}, inputs.dimension,
                      static_cast<std::size_t>(strays.farCount));
}

} // namespace

Background::Background(const DeviationInputs& inputs, const Cloud& sample,
                       const DistanceField& field) {
  constexpr std::size_t fewestPoints = 100; // Of fewer, each is a probe that someone has placed.
  if (sample.size() < fewestPoints) {
    return;
  }
  m_table = inputs.alignment.hasTable && inputs.dimension == 3 ? findGround(sample) : std::nullopt;
  const Strays strays(*inputs.executor, inputs.input.segments, inputs.dimension, sample);
  m_hasNoReturns = strays.noReturnCount > 0;
  if (strays.farCount == 0) {
    return;
  }
  // A far piece with neighbours as near as those of the rest is a region, and one on the Target is
  // of the part.
  constexpr double neighbourReach = 0.05; // of the bulk's radius
  constexpr std::size_t fewestInARegion = 8;
  const double reach = neighbourReach * Bulk(sample).radius;
  const Cloud far = farPointsOf(inputs, strays);
  const PointTree tree(far);
  for (const Vector3& point : far) {
    const PointTree::Neighbours near = tree.neighbours(point, fewestInARegion);
    if (DistanceField::Hints hints;
        (near.count < fewestInARegion ||
         near.squaredDistances[near.count - 1] > square(4 * reach)) &&
        field.at(point, Vector3::Zero(), hints).unsignedDistance > reach) {
      m_far.insert(hashOf(point.array() + 0.0));
    }
  }
}

std::uint8_t Background::flagOf(const Vector3& point) const {
  constexpr double tails = 1.5; // A slab of four standard deviations leaves a few of many out.
  if ((m_hasNoReturns && point.isZero(0)) ||
      (!m_far.empty() && m_far.count(hashOf(point.array() + 0.0)) > 0)) {
    return Stray;
  }
  return m_table && m_table->plane.signedDistance(point) < tails * m_table->thickness ? Table : 0;
}

} // namespace transformfit
